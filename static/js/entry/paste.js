// Fills a point's cells from a pasted block, and says what did not fit.

import { cellOf } from "./cells.js";
import { asLists, readBlock } from "./clipboard.js";
import { say } from "./dom.js";
import { readingKey } from "./draft.js";

const MOST_VALUES_SHOWN = 12;

export function bindPaste(grid) {
  grid.node.addEventListener("paste", (event) => {
    const place = grid.locate(event.target);
    const text = event.clipboardData.getData("text/plain");
    if (!place || place.column < 0 || !/[\t\r\n]/.test(text)) return;
    event.preventDefault();
    if (!grid.draft.state.editable) return;
    let block = readBlock(text);
    if (block.length && event.target.matches("textarea")) {
      block = asLists(block, place.table.columns.length - place.column);
    }
    paste(grid, place, block);
  });
}

function paste({ draft, page }, place, block) {
  const { table } = place;
  const textAt = (row, name) => draft.text(readingKey(table.point, row + 1, name));
  const fitting = [];
  const leftOut = [];
  for (const [down, cells] of block.entries()) {
    for (const [across, text] of cells.entries()) {
      const [row, column] = [place.row + down, place.column + across];
      const name = table.columns[column];
      if (name && row < page.maxRuns && !textAt(row, "excluded")) {
        fitting.push({ row, column, text, old: textAt(row, name) });
      } else if (text) leftOut.push(text);
    }
  }
  const replaced = fitting.filter(({ old, text }) => old && old !== text).length;
  if (replaced && !confirm(say("pasteOverwrites", { count: replaced }))) return;

  const before = table.rows.length;
  table.growTo(place.row + block.length);
  const changed = fitting.filter(({ old, text }) => old !== text);
  draft.enter(changed.map(({ row, column, text }) => [cellOf(table.rows[row].inputs[column]), text]));
  draft.tell(report(table, table.rows.length - before, leftOut));
}

function report(table, added, leftOut) {
  const more = leftOut.length > MOST_VALUES_SHOWN ? " …" : "";
  const values = leftOut.slice(0, MOST_VALUES_SHOWN).join(" | ") + more;
  const sentences = [
    added && say("pasteAdded", { point: table.point.name, count: added }),
    leftOut.length && say("pasteLeftOut", { count: leftOut.length, values }),
  ];
  return sentences.filter(Boolean).join(" ");
}
