// The points' tables, kept in step with the record even when someone changes its points.

import { controlOf } from "./cells.js";
import { PointTable } from "./point-table.js";

export class Grid {
  tables = [];

  constructor(node, draft, page) {
    Object.assign(this, { node, draft, page });
  }

  draw() {
    const active = document.activeElement;
    const { points } = this.draft.state;
    this.tables = points.map((point) => this.#tableFor(point));
    this.tables.forEach((table, index) => table.draw(points[index]));
    document.getElementById("no-points").hidden = points.length > 0;

    const nodes = this.tables.map((table) => table.node);
    const present = [...this.node.children];
    if (nodes.length === present.length && nodes.every((node, i) => node === present[i])) return;
    this.node.replaceChildren(...nodes);
    if (active?.dataset.key) controlOf(active.dataset.key)?.focus();
  }

  // Where a control of the grid is, or null for any other.
  locate(control) {
    for (const table of this.tables) {
      const row = table.rows.findIndex(({ node }) => node.contains(control));
      if (row >= 0) return { table, row, column: table.rows[row].inputs.indexOf(control) };
    }
    return null;
  }

  get rows() {
    return this.tables.flatMap((table) => table.rows).filter((row) => row.inputs.length);
  }

  #tableFor(point) {
    const layout = PointTable.layoutOf(point);
    const kept = this.tables.find((table) => table.point.id === point.id && table.layout === layout);
    return kept ?? new PointTable(this.draft, this.page, point);
  }
}
