// Symbols, rules and states in running text, each a link to its own view.

import { badge, gradually, html } from "./dom.js";
import { conflicted, isToken, nameOf, report, ruleText } from "./model.js";

/** @param {number} symbol */
export function symbolAttributes(symbol) {
  return { href: `#symbol/${symbol}`, class: isToken(symbol) ? "token" : "nonterminal" };
}

/** @param {number} symbol */
export function symbolLink(symbol) {
  return html("a", symbolAttributes(symbol), nameOf(symbol));
}

/**
 * @param {number[]} symbols
 * @param {number} [atFirst] How many are shown before the reader asks for more.
 */
export function symbolList(symbols, atFirst = 40) {
  const list = html("span", { class: "code" });
  return gradually(list, symbols, atFirst, (symbol) => [symbolLink(symbol), " "]);
}

/** @param {number} state */
export function stateLink(state) {
  const title = report.states[state].kernel
    .slice(0, 5)
    .map((item) => ruleText(...item))
    .join("\n");
  const tone = conflicted.has(state) ? "state bad" : "state";
  return html("a", { href: `#state/${state}`, class: tone, title }, state);
}

/** @param {number[]} states */
export function stateLinks(states) {
  return gradually(html("span"), states, 40, (state) => [stateLink(state), " "]);
}

/**
 * A rule with its number, or with a dot an item.
 * @param {number} id
 * @param {number} [dot]
 */
export function ruleLine(id, dot) {
  const rule = report.rules[id];
  /** @type {HTMLElement[]} */
  const right = rule.rhs.map(symbolLink);
  if (dot !== undefined) right.splice(dot, 0, html("b", { class: "dot" }, "•"));
  return html(
    "span",
    { class: "code rule" },
    html("a", { href: `#rule/${id}`, class: "number", title: `rule ${id}, line ${rule.line}` }, id),
    [" ", symbolLink(rule.lhs), " →"],
    right.length > 0 ? right.map((part) => [" ", part]) : " ε",
    dot === undefined && rule.prec !== null && [" %prec ", symbolLink(rule.prec)],
    rule.useless && badge("useless", "warn"),
    rule.neverReduced && badge("never reduced", "bad"),
  );
}

/**
 * @param {number[]} rules
 * @param {number} [atFirst]
 */
export function ruleList(rules, atFirst = 40) {
  return gradually(html("div"), rules, atFirst, (rule) => html("div", {}, ruleLine(rule)));
}

/**
 * States, each with its first kernel item that passes `test`.
 * @param {number[]} states
 * @param {(item: import("./model.js").Item) => boolean} [test]
 */
export function stateList(states, test = () => true) {
  return gradually(html("div", { class: "states" }), states, 100, (state) => {
    const { kernel } = report.states[state];
    const others = kernel.length > 1 && html("small", {}, `1 of ${kernel.length} items`);
    return html("div", {}, stateLink(state), ruleLine(...(kernel.find(test) ?? kernel[0])), others);
  });
}
