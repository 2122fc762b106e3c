// Starts the entry grid, or the field procedure.

import { bindCells, controlsIn, focus, paintCells } from "./cells.js";
import { Draft } from "./draft.js";
import { Grid } from "./grid.js";
import { bindKeys } from "./keys.js";
import { bindLeaving } from "./leaving.js";
import { bindOffers, drawOffers } from "./offers.js";
import { keepPagesOffline } from "./offline.js";
import { bindPaste } from "./paste.js";
import { drawPointIndex } from "./point-index.js";
import { drawGeneralFindings, drawOverall } from "./results.js";
import { bindSaveBar, drawSaveBar } from "./save-bar.js";
import { bindSteps } from "./steps.js";
import { bindTimers } from "./timers.js";

const root = document.getElementById("entry");
const page = JSON.parse(document.getElementById("entry-page").textContent);
const { calibration: id, name, cellsUrl, pageUrl, reviewUrl, workerUrl } = root.dataset;
const draft = new Draft({ id, name, cellsUrl, pageUrl, reviewUrl }, page.state);
const grid = new Grid(document.getElementById("points"), draft, page);

draft.onChange(() => {
  grid.draw();
  paintCells(root, draft);
  drawOffers(grid);
  drawPointIndex(grid, goToPoint);
  drawOverall(draft);
  drawGeneralFindings(draft);
  drawSaveBar(draft);
});
bindCells(root, draft);
bindKeys(root, grid);
bindPaste(grid);
bindOffers(grid);
bindSaveBar(root, draft);
bindLeaving(draft);
if (page.procedure) {
  bindSteps(root, draft);
  bindTimers(root, draft);
} else {
  useCardsWhenNarrow();
}

draft.outbox.tryAllAgain();
draft.send();
if (!startAtLinkedPoint() && !root.matches(".cards")) startAtFirstBlank();
prepareForOffline();

function useCardsWhenNarrow() {
  const narrow = matchMedia("(max-width: 700px)");
  const apply = () => root.classList.toggle("cards", narrow.matches);
  narrow.addEventListener("change", apply);
  apply();
}

// A finding on the review page links to its point as #point-3.
function startAtLinkedPoint() {
  const number = location.hash.match(/^#point-(\d+)$/)?.[1];
  return goToPoint(grid.tables[number - 1]);
}

function goToPoint(table) {
  if (!table) return false;
  table.node.scrollIntoView();
  // Never into a stored reading, which a stray key would replace.
  const blank = table.rows.flatMap((row) => row.inputs).find((input) => !draft.text(input.dataset.key));
  if (blank) focus(blank);
  return true;
}

// A new meter's own checks come first, since "Next meter" does not copy them.
function startAtFirstBlank() {
  const isWanted = (control) =>
    control.matches("[data-required], .point:not(.complete) tr:not(.excluded) .reading *");
  const first = controlsIn(root).find((control) => isWanted(control) && !draft.text(control.dataset.key));
  if (first) focus(first);
}

async function prepareForOffline() {
  const twins = [...document.querySelectorAll("[data-keep-offline]")].map((link) => link.pathname);
  try {
    if (await keepPagesOffline(workerUrl, [location.pathname, ...twins])) root.dataset.kept = "true";
  } catch (error) {
    console.warn("This page could not be kept for offline use.", error);
  }
}
