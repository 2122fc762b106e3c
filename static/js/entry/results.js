// Shows the server's results and findings. Nothing is computed or rounded here.

import { controlsIn, isWorthSaying } from "./cells.js";
import { button, element, redraw, say, symbol, withSign } from "./dom.js";

// `retest` adds the blank runs that a retest lacks, and is null where it lacks none.
export function drawPointSummary(section, point, draft, retest) {
  const findings = point.findings.filter((f) => !f.toDo && isWorthSaying(f, draft));
  const hasUnsent = [...draft.unsent.keys()].some((key) => key.startsWith(`points/${point.id}/`));
  const isStale = hasUnsent && draft.sender.link !== "online";
  const badge = isStale ? null : progressOf(point, findings);
  section.classList.toggle("stale", isStale);
  section.classList.toggle("complete", badge === "complete");

  redraw(section.querySelector("h2"), [point.setValues, point.studies, badge], () => [
    element("span", {}, ...pointName(point.name)),
    ...point.setValues.map((text) => element("small", {}, text)),
    ...point.studies.map((name) => element("small", {}, `${say("study")}: ${name}`)),
    badge && element("span", { class: badge === "complete" ? "badge valid" : "badge error" }, say(badge)),
  ]);
  redraw(section.querySelector(".summary"), [point.results, point.offer, findings, isStale, !retest], () => [
    isStale && element("p", { class: "help" }, say("stale")),
    element("div", { class: "figures" }, ...point.results.map(resultLine)),
    element("ul", { class: "plain findings" }, ...findings.map(findingItem)),
    point.offer && studyOffer(point, draft),
    retest && element("p", { class: "notice retest" }, say("retestOffer"), " ", button(say("retest"), retest)),
  ]);
}

// The results across points rest on every cell. A state kept by an older page has none.
export function drawOverall(draft) {
  const overall = draft.state.overall ?? [];
  const isStale = draft.unsent.size > 0 && draft.sender.link !== "online";
  redraw(document.getElementById("overall"), [overall, isStale], () =>
    overall.map(({ name, results, findings }) =>
      element(
        "section",
        { class: isStale ? "card overall stale" : "card overall" },
        element("h2", {}, name),
        element(
          "div",
          { class: "summary" },
          isStale && element("p", { class: "help" }, say("stale")),
          !results.length && element("p", { class: "help" }, say("noOverall")),
          element("div", { class: "figures" }, ...results.map(resultLine)),
          element("ul", { class: "plain findings" }, ...findings.map(findingItem)),
        ),
      ),
    ),
  );
}

function progressOf(point, findings) {
  if (findings.some((finding) => finding.severity === "error")) return "hasErrors";
  const isWhole = point.results.length && point.results.every((result) => result.uncertainty || result.verdict);
  return isWhole && !point.findings.some((finding) => finding.toDo) ? "complete" : null;
}

// Q3 and 0.2qmax name quantities. Any other name is the laboratory's own text.
function pointName(name) {
  const [, factor, letter, subscript] = name.match(/^([0-9.]*)([Qq])([1-4]|max|min|t)$/) ?? [];
  return letter ? [factor, ...symbol(`${letter}_${subscript}`)] : [name];
}

function resultLine(result) {
  const figure = (name, ...label) =>
    element(
      "span",
      {},
      element("span", { class: "muted" }, ...label),
      " ",
      element("b", { "data-result": name }, withSign(result[name], name === "error" && result.isError) || "—"),
    );
  const coverage = result.coverage ? [" (", ...symbol("k"), ` = ${result.coverage})`] : [];
  // A verdict with no U is a verification's, which needs none.
  const hasBudget = Boolean(result.uncertainty || !result.verdict);
  const verdict = { class: `badge ${result.verdict}`, "data-result": "verdict" };
  return element(
    "div",
    { class: "result", "data-quantity": result.quantity },
    element("span", { class: "quantity" }, `${result.label} `, ...symbol(result.quantity)),
    figure("error", result.isSingle ? "" : say("mean")),
    hasBudget && (result.isSingle ? element("span") : figure("repeatability", say("repeatability"))),
    hasBudget && figure("uncertainty", ...symbol("U"), ...coverage),
    result.mpe && figure("mpe", "MPE"),
    result.verdict && element("span", {}, element("span", verdict, result.verdictLabel)),
  );
}

function studyOffer({ id, offer }, draft) {
  const accept = button(say("useStudy"), () => draft.send({ studies: { [id]: offer.ids } }));
  return element("p", { class: "notice study-offer" }, `${say("study")}: ${offer.name} `, accept);
}

function findingItem({ toDo, severity, severityLabel, text }) {
  const badge = element("span", { class: toDo ? "badge" : `badge ${severity}` }, toDo ? say("toDo") : severityLabel);
  return element("li", {}, badge, " ", text);
}

// A finding about a condition stands beside its cell as well as in the list at the end.
export function drawGeneralFindings(draft) {
  const findings = draft.state.findings.filter((finding) => isWorthSaying(finding, draft));
  const general = document.getElementById("general");
  general.hidden = !findings.length;
  redraw(general.querySelector("ul"), findings, () => findings.map(findingItem));
  for (const list of document.querySelectorAll("[data-findings-of]")) {
    const controls = controlsIn(document.getElementById(list.dataset.findingsOf));
    const keys = controls.map((control) => control.dataset.key);
    const own = findings.filter((finding) => !finding.toDo && keys.includes(finding.key));
    redraw(list, own, () => own.map(findingItem));
  }
}
