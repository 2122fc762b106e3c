// Building elements. Text is always set as text, never as markup.

export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value === true) made.setAttribute(name, "");
    else if (value) made.setAttribute(name, value);
  }
  made.append(...children.filter(Boolean));
  return made;
}

export function button(label, onClick, attributes = {}) {
  const made = element("button", { type: "button", class: "small", ...attributes }, label);
  made.addEventListener("click", onClick);
  return made;
}

// "e_fC (%)" with "e" in italic and "fC" as a subscript.
export function symbol(text) {
  const [, letter = "", rest] = text.match(/^([A-Za-zα-ω](?![A-Za-z]))?(.*)$/s);
  const parts = rest.split(/_([A-Za-z0-9]+)/).map((part, index) => (index % 2 ? element("sub", {}, part) : part));
  return letter ? [element("var", {}, letter), ...parts] : parts;
}

// A screen reader announces a live region at every write, even of the same text.
export function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

const drawnFrom = new WeakMap();

// Rebuilds the children only if `data` changed, so that focus and clicks in them survive.
export function redraw(node, data, build) {
  const signature = JSON.stringify(data);
  if (drawnFrom.get(node) === signature) return;
  drawnFrom.set(node, signature);
  node.replaceChildren(...build().filter(Boolean));
}

const words = Object.assign(
  {},
  ...[...document.querySelectorAll("[data-words]")].map((holder) => holder.dataset),
);

// A translated string from the page, with its {placeholders} filled in.
export function say(name, values = {}) {
  return words[name].replace(/\{(\w+)\}/g, (_, key) => values[key]);
}

// A computed figure as paper prints it. What is typed, sent and stored keeps its plain sign.
export function withSign(figure, isError = false) {
  const plus = isError && parseFloat(figure) > 0 ? "+" : "";
  return figure && plus + figure.replaceAll("-", "−");
}
