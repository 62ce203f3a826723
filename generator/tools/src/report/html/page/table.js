// Tables. A large one shows a window of its rows and columns, so that its size costs nothing.

import { append, button, html, note, upTo } from "./dom.js";

const ROWS_AT_ONCE = 100;
const COLUMNS_AT_ONCE = 60;

/**
 * @typedef {object} Table
 * @property {string} corner
 * @property {string[]} columns
 * @property {string[]} rows
 * @property {(column: number) => Node | string} columnHeading
 * @property {(row: number) => Node | string} rowHeading
 * @property {(row: number) => Map<number, () => HTMLElement>} cells A row's filled cells, by column.
 * @property {(column: number) => string} [group] A heading above neighbouring columns.
 */

/**
 * Chooses a window of rows or columns, by a filter on their names and by turning pages.
 * @param {string} noun
 * @param {string[]} names
 * @param {number} size
 * @param {() => void} redraw
 */
function axis(noun, names, size, redraw) {
  let first = 0;
  const turn = (/** @type {number} */ by) => {
    first += by;
    redraw();
  };
  const filter = html("input", {
    type: "search",
    placeholder: `Filter ${noun}`,
    "aria-label": `Filter ${noun}`,
  });
  filter.addEventListener("input", () => turn(-first));
  const [back, forward] = [button("‹", () => turn(-size)), button("›", () => turn(size))];
  const position = html("span");
  const choose = (/** @type {(index: number) => boolean} */ isWanted) => {
    const words = filter.value.toLowerCase().split(/\s+/).filter(Boolean);
    const matches = (/** @type {number} */ index) =>
      words.length === 0 || words.some((word) => names[index].toLowerCase().includes(word));
    const all = upTo(names.length).filter((index) => isWanted(index) && matches(index));
    if (first >= all.length) first = 0;
    const shown = all.slice(first, first + size);
    position.textContent = `${noun} ${Math.min(first + 1, all.length)}–${first + shown.length} of ${all.length}`;
    back.disabled = first === 0;
    forward.disabled = first + size >= all.length;
    return shown;
  };
  const controls = names.length > size && html("span", {}, filter, back, position, forward);
  return { controls, choose };
}

/** @param {Table} table */
export function windowedTable(table) {
  const frame = html("div", { class: "scroll frame" });
  const draw = () => {
    const shownRows = rows.choose(() => true);
    const cells = shownRows.map(table.cells);
    const filledColumns = new Set(cells.flatMap((row) => [...row.keys()]));
    const shownColumns = columns.choose((column) => !columns.controls || filledColumns.has(column));
    const body = shownRows.map((row, at) => {
      const line = shownColumns.map((column) => cells[at].get(column)?.() ?? html("td"));
      return html("tr", {}, html("th", { scope: "row" }, table.rowHeading(row)), line);
    });
    frame.replaceChildren(
      html("table", { class: "grid" }, tableHead(table, shownColumns), html("tbody", {}, body)),
    );
  };
  const rows = axis("rows", table.rows, ROWS_AT_ONCE, draw);
  const columns = axis("columns", table.columns, COLUMNS_AT_ONCE, draw);
  draw();
  const hint = columns.controls && note("Columns that are empty in these rows are left out.");
  return html(
    "div",
    {},
    html("div", { class: "controls" }, rows.controls, columns.controls),
    frame,
    hint,
  );
}

/**
 * @param {Table} table
 * @param {number[]} columns
 */
function tableHead(table, columns) {
  const head = html("thead");
  if (table.group) {
    const groups = columns.map(table.group);
    const cells = [...new Set(groups)].map((group) =>
      html("th", { class: "group", colspan: groups.filter((one) => one === group).length }, group),
    );
    append(head, html("tr", {}, html("th"), cells));
  }
  const headings = columns.map((column) =>
    html("th", { scope: "col" }, table.columnHeading(column)),
  );
  append(head, html("tr", {}, html("th", {}, table.corner), headings));
  return head;
}

/**
 * The texts of one row, with its heading first.
 * @param {import("./model.js").Grid} grid
 * @param {number} row
 */
export function gridCells(grid, row) {
  const runs = grid.rows[row];
  return runs.flatMap((text, at) => (at % 2 ? [] : upTo(runs[at + 1]).map(() => grid.texts[text])));
}

/**
 * A table of the workbench, or the sentence that stands in its place.
 * @param {import("./model.js").Grid | string} grid
 * @param {(text: string, column: number) => HTMLElement} cell
 */
export function gridTable(grid, cell = (text) => html("td", {}, text)) {
  if (typeof grid === "string") return html("p", {}, grid);
  const [corner, ...columns] = grid.header;
  const rows = grid.rows.map((runs) => grid.texts[runs[0]]);
  const cells = (/** @type {number} */ row) => {
    const texts = gridCells(grid, row);
    /** @type {Map<number, () => HTMLElement>} */
    const filledCells = new Map();
    texts
      .slice(1)
      .forEach((text, column) => text && filledCells.set(column, () => cell(text, column)));
    return filledCells;
  };
  return windowedTable({
    corner,
    columns,
    rows,
    cells,
    columnHeading: (column) => columns[column],
    rowHeading: (row) => rows[row],
  });
}
