// Shows the preview again whenever typing pauses. The button does the same without this script.
const PAUSE_MS = 700;
const button = document.querySelector("[data-live-preview]");
let timer;

button.form.addEventListener("input", () => {
  clearTimeout(timer);
  timer = setTimeout(() => button.form.requestSubmit(button), PAUSE_MS);
});
// A preview that started after Save would cancel the saving.
button.form.addEventListener("submit", () => clearTimeout(timer));
