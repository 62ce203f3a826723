// Finds symbols by name or alias, rules and states by their text, and either by number.

import { count, html, note, section, upTo } from "./dom.js";
import { ruleList, stateList, symbolList } from "./links.js";
import { nameOf, report, ruleText, statesWhere } from "./model.js";

/**
 * Lets `a: b . c` and `a -> b . c` find the item that the page shows as `a → b • c`.
 * @param {string} query
 */
function normalised(query) {
  const words = query
    .toLowerCase()
    .replace(/^\s*([^\s'":]+):(?=\s|$)/, "$1 →")
    .trim()
    .split(/\s+/);
  return words.map((word) => (word === "." ? "•" : word === "->" ? "→" : word)).join(" ");
}

/**
 * The state or rule that `12`, `state 12`, `s12`, `rule 12` or `r12` names.
 * @param {string} query
 * @param {"state" | "rule"} noun
 * @param {unknown[]} all
 */
function numbered(query, noun, all) {
  const digits = new RegExp(`^(?:${noun}|${noun[0]})? ?(\\d+)$`).exec(query)?.[1];
  return digits !== undefined && Number(digits) < all.length ? [Number(digits)] : [];
}

/** @param {string} typed */
export function searchView(typed) {
  const query = normalised(typed);
  const matches = (/** @type {string} */ text) => text.toLowerCase().includes(query);
  const symbols = upTo(report.symbols.length)
    .filter((symbol) => matches(nameOf(symbol)) || matches(report.symbols[symbol].alias ?? ""))
    .sort((a, b) => nameOf(a).length - nameOf(b).length);
  const [state, rule] = [
    numbered(query, "state", report.states),
    numbered(query, "rule", report.rules),
  ];
  const isNumber = state.length + rule.length > 0;
  const rules = isNumber ? rule : upTo(report.rules.length).filter((id) => matches(ruleText(id)));
  const isMatch = (/** @type {import("./model.js").Item} */ item) => matches(ruleText(...item));
  const states = isNumber ? state : statesWhere(({ kernel }) => kernel.some(isMatch));
  const found = [
    symbols.length > 0 && section(count(symbols.length, "symbol"), symbolList(symbols, 60)),
    rules.length > 0 && section(count(rules.length, "rule"), ruleList(rules, 15)),
    states.length > 0 && section(count(states.length, "state"), stateList(states, isMatch)),
  ];
  return [
    html("h1", {}, "Search for ", html("span", { class: "code" }, typed)),
    found.some(Boolean) ? (isNumber ? found.reverse() : found) : note("Nothing matches."),
  ];
}
