// Ticks on a lot's pages. The server checks all of it again: this only keeps the page truthful.

const MOST_ROUNDS = 500;
const boxesOf = (form) => [...form.querySelectorAll("[data-meter]")];

function count(form) {
  const heldBack = new Set(
    [...form.querySelectorAll("[data-members]")]
      .filter((group) => !group.checked || lacksReason(group))
      .flatMap((group) => group.dataset.members.split(",")),
  );
  const boxes = boxesOf(form);
  for (const box of boxes) box.closest("tr")?.classList.toggle("held", heldBack.has(box.dataset.meter));
  const ticked = boxes.filter((box) => box.checked);
  const number = ticked.filter((box) => !heldBack.has(box.dataset.meter)).length;

  say(form.querySelector("[data-signs]"), number);
  say(form.querySelector("[data-held]"), ticked.length - number, { hideAtZero: true });
  say(form.querySelector("[data-ticked]"), ticked.length, { hideAtZero: true });
  form.querySelector("[data-none-ticked]")?.toggleAttribute("hidden", ticked.length > 0);
  const all = form.querySelector("[data-all]");
  if (all) {
    all.checked = boxes.length > 0 && ticked.length === boxes.length;
    all.indeterminate = ticked.length > 0 && !all.checked;
  }
}

function lacksReason(group) {
  return group.closest("section").querySelector("[data-reason]")?.value.trim() === "";
}

function say(node, number, { hideAtZero = false } = {}) {
  if (!node) return;
  node.textContent = node.dataset.wording.replace("{number}", number);
  node.hidden = hideAtZero && number === 0;
}

function countAll() {
  for (const form of document.querySelectorAll("form[data-lot]")) count(form);
}

document.addEventListener("input", ({ target }) => {
  const form = target.closest("form[data-lot]");
  if (!form) return;
  if (target.matches("[data-all]")) for (const box of boxesOf(form)) box.checked = target.checked;
  count(form);
});

// Enter after a reason or on a tick must not sign the groups further down, which are still unread.
document.addEventListener("keydown", (event) => {
  const isEnter = event.key === "Enter" && !event.isComposing;
  if (isEnter && event.target.matches("form[data-lot] :is([data-reason], [type=checkbox])")) {
    event.preventDefault();
  }
});

// A large lot is evaluated a part at each request. Ask until all is there, then show it whole.
async function finishEvaluating(notice) {
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const response = await fetch(location.href, { cache: "no-store" });
    if (!response.ok) return;
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    const fresh = page.querySelector("[data-evaluating]");
    if (!fresh) return location.reload();
    notice.replaceChildren(...fresh.childNodes);
  }
}

addEventListener("pageshow", countAll);
const evaluating = document.querySelector("[data-evaluating]");
if (evaluating) finishEvaluating(evaluating).catch(() => {}); // the server is away: a reload goes on
