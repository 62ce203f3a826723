// The views of classic parsing theory: classes, sets, the predictive table, and relations.

import { badge, button, count, gradually, html, note, section, withCode } from "./dom.js";
import { ruleList } from "./links.js";
import { ACCEPT, report } from "./model.js";
import { gridCells, gridTable } from "./table.js";

const LONGEST_CELL = 160;

/**
 * Text of which only the start is shown, until the reader asks for the rest.
 * @param {string} text
 */
function folded(text) {
  if (text.length <= LONGEST_CELL) return text;
  const span = html("span", {}, text.slice(0, text.lastIndexOf(" ", LONGEST_CELL) + 1));
  span.append(button("more…", () => span.replaceChildren(text)));
  return span;
}

/** @param {string} text */
function proseCell(text) {
  return html("td", { class: "prose" }, folded(text));
}

export function classesTable() {
  return gridTable(report.workbench.classes, (text, column) =>
    column === 0
      ? html("td", {}, badge(text, text === "yes" ? "yes" : ""))
      : html("td", { class: "prose" }, withCode(text)),
  );
}

export function setsView() {
  return [html("h1", {}, "Sets"), gridTable(report.workbench.sets, proseCell)];
}

/** @param {number} nonterminal */
export function setsOf(nonterminal) {
  const { sets } = report.workbench;
  if (typeof sets === "string") return note(sets);
  const pairs = gridCells(sets, nonterminal - ACCEPT - 1).map((text, column) => [
    html("dt", {}, sets.header[column]),
    html("dd", { class: "code" }, folded(text || "∅")),
  ]);
  return html("dl", {}, pairs.slice(1));
}

/**
 * A cell, marked if it has several entries.
 * @param {string} text
 */
function entriesCell(text) {
  const hasSeveral = /^(r\d+|[<=>])\/| \/ \S+ → /.test(text);
  return html("td", { class: hasSeveral ? "bad" : undefined }, text);
}

export function predictiveView() {
  const { predictive, predictiveConflicts: conflicts } = report.workbench;
  const list = gradually(html("div"), conflicts, 20, ({ headline, rules }) => [
    html("p", {}, withCode(headline)),
    ruleList(rules, 6),
  ]);
  return [
    html("h1", {}, "The LL(1) predictive table"),
    note(
      conflicts.length > 0
        ? "The grammar is not LL(1)."
        : "The next token always chooses the rule.",
    ),
    gridTable(predictive, entriesCell),
    conflicts.length > 0 && section(count(conflicts.length, "conflict"), list),
  ];
}

export function precedenceView() {
  const { operators } = report.workbench;
  const heading = html("h1", {}, "Operator precedence");
  if (typeof operators === "string") return [heading, html("p", {}, operators)];
  return [
    heading,
    note("How the token on the stack (row) relates to the next one (column). ", operators.verdict),
    gridTable(operators.relations, entriesCell),
    operators.conflicts.length > 0 &&
      section(
        "Pairs with several relations",
        operators.conflicts.map((text) => html("div", { class: "code" }, text)),
      ),
    section("Precedence functions", gridTable(operators.functions)),
  ];
}
