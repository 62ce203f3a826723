// The views of the automaton: its states, one state, and the ACTION/GOTO table.

import { badge, count, gradually, html, note, section, upTo } from "./dom.js";
import { ruleLine, stateLink, stateLinks, stateList, symbolLink, symbolList } from "./links.js";
import { ACCEPT, END, actionsOf, closure, entrySymbol, isToken, members, nameOf } from "./model.js";
import { predecessors, report, routeTo, ruleText, successors, usesOf } from "./model.js";
import { neighbourhood } from "./neighbours.js";
import { windowedTable } from "./table.js";
import { isSmallAutomaton, wholeAutomaton } from "./whole.js";

/** @typedef {import("./model.js").Action} Action */

const LONGEST_ROUTE = 40;
const WHOLE_LEGEND =
  "Lines that join lead to the same state; point at one to follow it. Grey items are added by closure.";

export function statesView() {
  return [
    html("h1", {}, `${count(report.states.length, "state")} of ${report.method}`),
    isSmallAutomaton()
      ? section("The whole automaton", wholeAutomaton(), note(WHOLE_LEGEND))
      : note("It is too large to draw whole. Each state has a drawing of its neighbours."),
    section("Each state, with the first item of its kernel", stateList(upTo(report.states.length))),
  ];
}

/** @param {number} id */
export function stateView(id) {
  const sources = predecessors(id);
  const { decisions } = report.states[id];
  const step = (/** @type {number} */ to, /** @type {string} */ label) =>
    to in report.states && html("a", { href: `#state/${to}`, class: "step" }, label);
  const conflicts = report.explanations.flatMap((one, index) =>
    one.conflicts.some(([state]) => state === id)
      ? [
          html(
            "p",
            {},
            badge("conflict", "bad"),
            " ",
            html("a", { href: `#conflict/${index}` }, one.title),
          ),
        ]
      : [],
  );
  return [
    html("h1", {}, `State ${id}`, step(id - 1, "‹ previous"), step(id + 1, "next ›")),
    section("Getting here", arrival(id, sources), conflicts),
    section("Around this state", neighbourhood(id, sources)),
    section("Items", itemRows(id)),
    section("Actions", actionRows(id)),
    decisions.length > 0 &&
      section(
        "What lost, and why",
        gradually(html("div"), decisions, 30, (text) => html("div", {}, text)),
      ),
  ];
}

/**
 * @param {number} id
 * @param {number[]} sources
 */
function arrival(id, sources) {
  const { input, isCut, previous } = report.states[id];
  if (previous === null) {
    if (id >= report.starts.length) return note("No input leads here, once precedence is applied.");
    return html("p", {}, "The parser for ", symbolList([report.starts[id]]), "starts here.");
  }
  const route = routeTo(id);
  const steps = route
    .slice(-LONGEST_ROUTE)
    .map((state, at) => [
      at > 0 && html("span", { class: "code" }, " ", symbolLink(entrySymbol(state)), " "),
      stateLink(state),
    ]);
  const tokens = [isCut && "… ", symbolList(input), input.length === 0 && !isCut && "ε"];
  return html(
    "dl",
    {},
    [html("dt", {}, "Shortest input"), html("dd", { id: "input" }, tokens)],
    [html("dt", {}, "Stack"), html("dd", {}, route.length > LONGEST_ROUTE && "… ", steps)],
    [html("dt", {}, "Entered from"), html("dd", { id: "sources" }, stateLinks(sources))],
  );
}

/** @param {number} id */
function itemRows(id) {
  const { kernel, lookaheads } = report.states[id];
  const own = kernel.map((item, at) => ({ item, set: lookaheads.at(at) }));
  const added = closure(id);
  const rows = html("div", { class: "pairs", id: "items" });
  gradually(rows, [...own, ...added], Math.min(own.length, 100) + 20, ({ item, set }) =>
    html(
      "div",
      { class: kernel.includes(item) ? "kernel" : "closure" },
      ruleLine(...item),
      html("span", {}, set !== undefined && symbolList(members(set), 8)),
    ),
  );
  const legend = [
    added.length > 0 && "The shaded items are added by closure. ",
    lookaheads.length > 0 && "Beside each item stand its lookaheads.",
  ];
  return [rows, note(legend)];
}

/** @param {number} id */
function actionRows(id) {
  const state = report.states[id];
  const row = actionsOf(id);
  /** @type {(symbols: number[], ...what: import("./dom.js").Content[]) => HTMLElement | false} */
  const pair = (symbols, ...what) =>
    symbols.length > 0 && html("div", {}, symbolList(symbols, 12), html("span", {}, ...what));
  const reductions = state.reductions.flatMap(([rule, set]) => {
    const wins = (/** @type {number} */ token) => {
      const first = row.get(token)?.[0];
      return first?.kind === "reduce" && first.number === rule;
    };
    const lost = members(set).filter((token) => !wins(token));
    return [
      pair(members(set).filter(wins), "reduce ", ruleLine(rule)),
      pair(lost, html("s", {}, "reduce"), " ", ruleLine(rule), badge("loses a conflict", "bad")),
    ];
  });
  const moves = (/** @type {boolean} */ onTokens, /** @type {string} */ verb) => {
    const targets = successors(id).filter((target) => isToken(entrySymbol(target)) === onTokens);
    return gradually(html("div", { class: "moves" }), targets, 60, (target) =>
      html(
        "div",
        { class: "code" },
        symbolLink(entrySymbol(target)),
        html("span", {}, verb, stateLink(target)),
      ),
    );
  };
  const others = [
    pair(state.accepts ? [END] : [], "accept"),
    pair(state.errors, "error, by %nonassoc"),
  ];
  return [
    html("div", { class: "pairs" }, others, reductions),
    moves(true, "shift "),
    moves(false, "go to "),
  ];
}

/** @param {Action} action */
function actionLink({ kind, number }) {
  if (kind === "accept") return html("b", {}, "acc");
  if (kind === "reduce") {
    return html(
      "a",
      { href: `#rule/${number}`, class: kind, title: ruleText(number) },
      `r${number}`,
    );
  }
  return html("a", { href: `#state/${number}` }, kind === "shift" ? `s${number}` : number);
}

export function tableView() {
  const isUsed = (/** @type {number} */ symbol) =>
    usesOf[symbol].some((rule) => !report.rules[rule].useless);
  const used = upTo(report.symbols.length).filter((symbol) => symbol !== END && isUsed(symbol));
  const symbols = [...used.filter(isToken), END, ...used.filter((symbol) => symbol > ACCEPT)];
  const columnOfSymbol = new Map(symbols.map((symbol, column) => [symbol, column]));
  const cell = (/** @type {Action[]} */ actions) => () => {
    const links = actions.map((action, at) => [at > 0 && "/", actionLink(action)]);
    return html("td", { class: actions.length > 1 ? "bad" : undefined }, links);
  };
  const table = windowedTable({
    corner: "state",
    columns: symbols.map(nameOf),
    rows: report.states.map((_, id) => String(id)),
    columnHeading: (column) => symbolLink(symbols[column]),
    rowHeading: stateLink,
    group: (column) => (isToken(symbols[column]) ? "ACTION" : "GOTO"),
    cells: (id) =>
      new Map(
        [...actionsOf(id)].map(([symbol, actions]) => [
          columnOfSymbol.get(symbol) ?? -1,
          cell(actions),
        ]),
      ),
  });
  const legend =
    "s4 shifts and goes to state 4; r2 reduces by rule 2. Of several actions, the first is taken.";
  return [html("h1", {}, `The ${report.method} table`), note(legend), table];
}
