// What is kept in this browser, apart for each user. All their tabs share it.

export const session = document.getElementById("device").dataset;

const ROOT = `meterlab/${session.user}/`;
const unkept = new Map(); // what the browser refused to store

export function read(name) {
  if (unkept.has(name)) return structuredClone(unkept.get(name));
  try {
    return JSON.parse(localStorage.getItem(ROOT + name));
  } catch {
    return null;
  }
}

export function keep(name, value) {
  try {
    localStorage.setItem(ROOT + name, JSON.stringify(value));
    unkept.delete(name);
  } catch {
    unkept.set(name, value);
  }
}

export function forget(name) {
  unkept.delete(name);
  if (storedNames().includes(name)) localStorage.removeItem(ROOT + name);
}

export function names(prefix) {
  const all = new Set([...storedNames(), ...unkept.keys()]);
  return [...all].filter((name) => name.startsWith(prefix));
}

export function failsToKeep(prefix) {
  return [...unkept.keys()].some((name) => name.startsWith(prefix));
}

export function onChangeInOtherTab(listener) {
  addEventListener("storage", (event) => event.key?.startsWith(ROOT) && listener());
}

function storedNames() {
  try {
    const own = Object.keys(localStorage).filter((key) => key.startsWith(ROOT));
    return own.map((key) => key.slice(ROOT.length));
  } catch {
    return []; // storage is switched off
  }
}
