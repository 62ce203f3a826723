// Chooses the view by the address, so that links, bookmarks and the back button work.

import { conflictView, conflictsView } from "./conflicts.js";
import { append, gradually, html, note, section, withCode } from "./dom.js";
import { ruleList, stateLinks, symbolList } from "./links.js";
import { ACCEPT, conflicted, report } from "./model.js";
import { searchView } from "./search.js";
import { stateView, statesView, tableView } from "./states.js";
import { grammarView, ruleView, symbolView } from "./symbols.js";
import { classesTable, precedenceView, predictiveView, setsView } from "./workbench.js";

/** @typedef {import("./dom.js").Content} Content */

/** @type {Map<string, {title: string, view: () => Content}>} */
const TABS = new Map([
  ["overview", { title: "Overview", view: overview }],
  ["grammar", { title: "Grammar", view: grammarView }],
  ["states", { title: "States", view: statesView }],
  ["table", { title: "Table", view: tableView }],
  ["conflicts", { title: "Conflicts", view: conflictsView }],
  ["sets", { title: "Sets", view: setsView }],
  ["ll1", { title: "LL(1)", view: predictiveView }],
  ["precedence", { title: "Precedence", view: precedenceView }],
]);

/** @type {Map<string, {tab: string, all: unknown[], view: (number: number) => Content}>} */
const DETAILS = new Map([
  ["state", { tab: "states", all: report.states, view: stateView }],
  ["symbol", { tab: "grammar", all: report.symbols, view: symbolView }],
  ["rule", { tab: "grammar", all: report.rules, view: ruleView }],
  ["conflict", { tab: "conflicts", all: report.explanations, view: conflictView }],
]);

const main = /** @type {HTMLElement} */ (document.getElementById("view"));
const navigation = /** @type {HTMLElement} */ (document.getElementById("views"));
const searchBox = /** @type {HTMLInputElement} */ (document.getElementById("search"));

/** @returns {Content} */
function overview() {
  /** @type {(number: number, label: string, tab: string, isBad?: boolean) => HTMLElement} */
  const figure = (number, label, tab, isBad) =>
    html(
      "a",
      { href: `#${tab}`, class: isBad ? "bad" : undefined },
      html("b", {}, number.toLocaleString("en")),
      label,
    );
  const figures = [
    figure(report.rules.length - report.starts.length, "rules", "grammar"),
    figure(report.tokenCount - 2, "tokens", "grammar"),
    figure(report.symbols.length - ACCEPT - 1, "nonterminals", "grammar"),
    figure(report.states.length, "states", "states"),
    figure(report.shiftReduce, "shift/reduce", "conflicts", report.shiftReduce > 0),
    figure(report.reduceReduce, "reduce/reduce", "conflicts", report.reduceReduce > 0),
    figure(report.resolved, "settled by precedence", "table"),
  ];
  const idleSymbols = report.symbols.flatMap((symbol, id) => (symbol.useless ? [id] : []));
  const idleRules = report.rules.flatMap((rule, id) =>
    rule.useless || rule.neverReduced ? [id] : [],
  );
  const warnings = gradually(html("div"), report.warnings, 10, (text) =>
    html("div", {}, withCode(text)),
  );
  return [
    html("h1", {}, report.file),
    note(`The ${report.method} parser for `, symbolList(report.starts)),
    html("div", { class: "figures" }, figures),
    conflicted.size > 0 &&
      section("States with conflicts", stateLinks([...conflicted].sort((a, b) => a - b))),
    report.warnings.length > 0 && section("Warnings", warnings),
    section("Classes, with precedence declarations ignored", classesTable()),
    idleSymbols.length + idleRules.length > 0 &&
      section("Never used", symbolList(idleSymbols), ruleList(idleRules)),
  ];
}

/**
 * @param {string} address What follows the `#`.
 * @returns {{tab?: string, content: Content}}
 */
function resolve(address) {
  const [kind, argument] = (address || report.home).split("/");
  const [tab, detail] = [TABS.get(kind), DETAILS.get(kind)];
  if (tab) return { tab: kind, content: tab.view() };
  if (detail && /^\d+$/.test(argument) && Number(argument) < detail.all.length) {
    return { tab: detail.tab, content: detail.view(Number(argument)) };
  }
  if (kind !== "search")
    return { content: [html("h1", {}, "Not in this report"), note(`There is no ${address}.`)] };
  const query = new URLSearchParams(`q=${argument ?? ""}`).get("q") ?? "";
  if (searchBox.value !== query) searchBox.value = query;
  return query.trim() ? { content: searchView(query) } : resolve("");
}

function show() {
  const { tab, content } = resolve(location.hash.slice(1));
  const links = [...TABS].map(([name, { title }]) =>
    html("a", { href: `#${name}`, "aria-current": name === tab ? "page" : undefined }, title),
  );
  navigation.replaceChildren(...links);
  main.replaceChildren();
  append(main, content);
  document.title = [
    ...new Set([main.querySelector("h1")?.firstChild?.textContent, report.file]),
  ].join(" · ");
  scrollTo(0, 0);
}

// One search is one step of the history, however many keys it takes.
searchBox.addEventListener("input", () => {
  const address = `#search/${encodeURIComponent(searchBox.value)}`;
  history[location.hash.startsWith("#search/") ? "replaceState" : "pushState"](null, "", address);
  show();
});
searchBox.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && location.hash.startsWith("#search/"))
    main.querySelector("a")?.click();
});
addEventListener("keydown", (event) => {
  if (event.key === "/" && !(event.target instanceof HTMLInputElement)) {
    event.preventDefault();
    searchBox.focus();
    searchBox.select();
  }
});
addEventListener("hashchange", show);
document.getElementById("file")?.replaceChildren(report.file);
show();
