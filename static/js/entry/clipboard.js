// Reads the text that Excel and WPS put on the clipboard.

// Tabs part the cells and line ends the rows. A cell that holds either, or a quote, is quoted.
const CELL = /(?:"((?:[^"]|"")*)"|([^\t\n]*))(\t|\n|$)/y;

export function readBlock(text) {
  const source = text.replace(/\r\n?/g, "\n");
  const rows = [[]];
  for (CELL.lastIndex = 0; CELL.lastIndex < source.length; ) {
    const [, quoted, plain, end] = CELL.exec(source);
    rows.at(-1).push((quoted?.replaceAll('""', '"') ?? plain).replace(/\s+/g, " ").trim());
    if (end === "\n") rows.push([]);
  }
  // The closing line end, and the empty rows of a selection that was made too long.
  while (rows.length && !rows.at(-1).some(Boolean)) rows.pop();
  return rows;
}

// A sheet has a cell for each number of a list, where the grid has one for the whole list.
// `room` is the number of list cells from the cursor to the end of its row.
export function asLists(block, room) {
  const join = (cells) => cells.filter(Boolean).join(" ");
  if (block.flat().some((cell) => /[\s;；，、]/.test(cell))) return block; // lists already
  const width = Math.max(...block.map((row) => row.length));
  if (block.length === 1 || width > room) return block.map((row) => [join(row)]);
  return [Array.from({ length: width }, (_, column) => join(block.map((row) => row[column])))];
}
