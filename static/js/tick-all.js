// The box in a table's heading ticks every row that can be ticked.
document.querySelector("[data-tick-all]")?.addEventListener("change", (event) => {
  for (const box of event.target.form.querySelectorAll("[name=chosen]")) {
    box.checked = event.target.checked;
  }
});
