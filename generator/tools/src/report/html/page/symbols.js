// The views of the grammar: all of it, one symbol, and one rule.

import { badge, gradually, html, note, section, upTo } from "./dom.js";
import { ruleLine, ruleList, stateList, symbolLink, symbolList } from "./links.js";
import { ACCEPT, isToken, nameOf, report, rulesOf, statesWhere, usesOf } from "./model.js";
import { railroad } from "./railroad.js";
import { setsOf } from "./workbench.js";

/** In the list of all nonterminals, a larger diagram is left to the nonterminal's own view. */
const MOST_ALTERNATIVES = 24;

export function grammarView() {
  const symbols = upTo(report.symbols.length);
  const card = (/** @type {number} */ symbol) => {
    const rules = rulesOf[symbol];
    const diagram =
      rules.length > MOST_ALTERNATIVES
        ? note(
            html(
              "a",
              { href: `#symbol/${symbol}` },
              `The diagram of all ${rules.length} alternatives`,
            ),
          )
        : rules.length > 0 && railroad(symbol, rules);
    const heading = html("h2", { class: "code" }, symbolLink(symbol), symbolBadges(symbol));
    return html(
      "section",
      {},
      heading,
      html("div", { class: "beside" }, ruleList(rules, 12), diagram),
    );
  };
  return [
    html("h1", {}, "Grammar"),
    section("Tokens", symbolList(symbols.filter(isToken), 80)),
    gradually(
      html("div"),
      symbols.filter((symbol) => symbol > ACCEPT),
      40,
      card,
    ),
  ];
}

/** @param {number} symbol */
function symbolBadges(symbol) {
  const { type, precedence, useless } = report.symbols[symbol];
  return [
    report.starts.includes(symbol) && badge("start", "good"),
    type && badge(`<${type}>`),
    precedence && badge(precedence),
    useless && badge(isToken(symbol) ? "unused" : "useless", "warn"),
  ];
}

/** @param {number} symbol */
export function symbolView(symbol) {
  const [rules, uses] = [rulesOf[symbol], usesOf[symbol]];
  const { alias } = report.symbols[symbol];
  const entered = statesWhere((state) => state.symbol === symbol);
  const sets = symbol > ACCEPT && setsOf(symbol);
  return [
    html("h1", {}, html("span", { class: "code" }, nameOf(symbol)), symbolBadges(symbol)),
    isToken(symbol) && note("A token", alias ? [", written ", html("code", {}, alias)] : "", "."),
    rules.length > 0 && [
      section("Rules", ruleList(rules)),
      section("Diagram", railroad(symbol, rules)),
    ],
    sets && section("Sets", sets),
    uses.length > 0 && section("Appears in", ruleList(uses)),
    entered.length > 0 && section("States that are entered on it", stateList(entered)),
  ];
}

/** @param {number} id */
export function ruleView(id) {
  const isOfRule = (/** @type {[number, number]} */ [rule]) => rule === id;
  const reducing = statesWhere((state) => state.reductions.some(isOfRule));
  const inside = statesWhere(
    (state) => state.kernel.some(isOfRule) && !state.reductions.some(isOfRule),
  );
  return [
    html("h1", {}, `Rule ${id}`),
    section(`${report.rules[id].file ?? report.file}, line ${report.rules[id].line}`, ruleLine(id)),
    reducing.length > 0 && section("States in which it is complete", stateList(reducing, isOfRule)),
    inside.length > 0 && section("Other states inside it", stateList(inside, isOfRule)),
  ];
}
