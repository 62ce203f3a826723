// The data that `muskox report` puts in the page, and what follows from it.
// Symbols are numbered tokens first; a "set" is a place in `Report.sets`.

/**
 * @typedef {object} GrammarSymbol
 * @property {string} name
 * @property {string | null} [alias]
 * @property {string | null} type
 * @property {string | null} [precedence]
 * @property {boolean} useless
 *
 * @typedef {object} Rule
 * @property {number} lhs
 * @property {number[]} rhs
 * @property {number | null} prec
 * @property {number} line
 * @property {string} [file] Where that is an included file.
 * @property {boolean} useless
 * @property {boolean} neverReduced
 *
 * @typedef {[rule: number, dot: number]} Item
 *
 * @typedef {object} State
 * @property {number | null} symbol The symbol on which it is entered.
 * @property {Item[]} kernel
 * @property {number[]} lookaheads A set for each kernel item and then for each goto, or none.
 * @property {number} targets The set of the states that it leads to.
 * @property {[rule: number, set: number][]} reductions
 * @property {boolean} accepts
 * @property {number[]} errors
 * @property {number | null} previous The state before it on its shortest route.
 * @property {number[]} input The tokens of that route; if `isCut`, only the last.
 * @property {boolean} isCut
 * @property {string[]} decisions
 *
 * @typedef {["open" | "leaf" | "point" | "close", number]} Step
 * @typedef {{rule: number, dot: number, reduces: boolean, isTaken: boolean, steps: Step[]}} Reading
 * @typedef {{line: number, removed: string, added: string}} Edit
 * @typedef {{title: string, keepsParse: boolean, edits: Edit[]}} Fix
 *
 * @typedef {object} Explanation
 * @property {string} verdict
 * @property {string} title
 * @property {boolean} isExpected
 * @property {[state: number, token: number][]} conflicts
 * @property {Reading[]} readings
 * @property {number[] | null} sentence
 * @property {number[] | null} loses
 * @property {Fix[]} fixes
 *
 * @typedef {object} Grid
 * @property {string[]} header
 * @property {number[][]} rows Pairs of a place in `texts` and how often that text repeats.
 * @property {string[]} texts
 *
 * @typedef {object} Workbench A string in place of a table says why there is none.
 * @property {Grid | string} classes
 * @property {Grid | string} sets
 * @property {Grid | string} predictive
 * @property {{headline: string, rules: number[]}[]} predictiveConflicts
 * @property {Operators | string} operators
 *
 * @typedef {{verdict: string, conflicts: string[], relations: Grid, functions: Grid | string}} Operators
 *
 * @typedef {object} Report
 * @property {string} file
 * @property {string} home
 * @property {string} method
 * @property {number} shiftReduce
 * @property {number} reduceReduce
 * @property {number} resolved
 * @property {string[]} warnings
 * @property {number} tokenCount
 * @property {GrammarSymbol[]} symbols
 * @property {number[]} starts
 * @property {Rule[]} rules
 * @property {State[]} states
 * @property {number[][]} sets The first and the last member of each run.
 * @property {Explanation[]} explanations
 * @property {Workbench} workbench
 */

/** @type {Report} */
export const report = JSON.parse(document.getElementById("data")?.textContent ?? "");

export const END = 0;
export const ACCEPT = report.tokenCount;

/** @type {number[][]} For each symbol, the rules that it is the left side of. */
export const rulesOf = report.symbols.map(() => []);
/** @type {number[][]} For each symbol, the rules that it stands in. */
export const usesOf = report.symbols.map(() => []);
report.rules.forEach((rule, id) => {
  rulesOf[rule.lhs].push(id);
  new Set(rule.rhs).forEach((symbol) => usesOf[symbol].push(id));
});

/** The states that have a conflict. */
export const conflicted = new Set(
  report.explanations.flatMap((one) => one.conflicts.map(([state]) => state)),
);

/** @param {number} symbol */
export function isToken(symbol) {
  return symbol < report.tokenCount;
}

/** @param {number} symbol */
export function nameOf(symbol) {
  return report.symbols[symbol].name;
}

/**
 * The symbol on which a state is entered, for any state but a first one.
 * @param {number} state
 */
export function entrySymbol(state) {
  return report.states[state].symbol ?? END;
}

/** @param {number} set */
export function members(set) {
  const runs = report.sets[set];
  const all = [];
  for (let run = 0; run < runs.length; run += 2) {
    for (let member = runs[run]; member <= runs[run + 1]; member++) all.push(member);
  }
  return all;
}

/** @param {number} state */
export function successors(state) {
  return members(report.states[state].targets);
}

/** @param {number} state */
export function predecessors(state) {
  const holds = report.sets.map((runs) =>
    runs.some((first, at) => at % 2 === 0 && first <= state && state <= runs[at + 1]),
  );
  return statesWhere((one) => holds[one.targets]);
}

/** @param {(state: State) => boolean} test */
export function statesWhere(test) {
  return report.states.flatMap((state, id) => (test(state) ? [id] : []));
}

/**
 * The states from a first one to `state`, along its shortest route.
 * @param {number} state
 */
export function routeTo(state) {
  const route = [state];
  for (let at = report.states[state].previous; at !== null; at = report.states[at].previous) {
    route.push(at);
  }
  return route.reverse();
}

/** @typedef {{item: Item, set: number | undefined}} ItemWithLookaheads */

/**
 * The items that closure adds to a state: the rules of each nonterminal that it has a goto on.
 * @param {number} state
 * @returns {ItemWithLookaheads[]}
 */
export function closure(state) {
  const { kernel, lookaheads } = report.states[state];
  const predicted = successors(state)
    .map(entrySymbol)
    .filter((symbol) => !isToken(symbol));
  const items = predicted
    .sort((a, b) => a - b)
    .flatMap((symbol, position) => {
      const useful = rulesOf[symbol].filter((rule) => !report.rules[rule].useless);
      const set = lookaheads[kernel.length + position];
      return useful.map((rule) => ({ item: /** @type {Item} */ ([rule, 0]), set }));
    });
  return items.sort((a, b) => a.item[0] - b.item[0]);
}

/** @typedef {{kind: "shift" | "goto" | "reduce" | "accept", number: number}} Action */

/**
 * A state's row of the table: for each symbol, its actions in the order in which yacc prefers them.
 * @param {number} id
 */
export function actionsOf(id) {
  const state = report.states[id];
  /** @type {Map<number, Action[]>} */
  const row = new Map();
  /** @type {(symbol: number, kind: Action["kind"], number: number) => unknown} */
  const add = (symbol, kind, number) =>
    row.set(symbol, [...(row.get(symbol) ?? []), { kind, number }]);
  if (state.accepts) add(END, "accept", 0);
  for (const target of successors(id)) {
    add(entrySymbol(target), isToken(entrySymbol(target)) ? "shift" : "goto", target);
  }
  for (const [rule, set] of state.reductions) {
    members(set).forEach((token) => add(token, "reduce", rule));
  }
  state.errors.forEach((token) => row.delete(token));
  return row;
}

/**
 * A rule, or with a dot an item.
 * @param {number} rule
 * @param {number} [dot]
 */
export function ruleText(rule, dot) {
  const names = report.rules[rule].rhs.map(nameOf);
  if (dot !== undefined) names.splice(dot, 0, "•");
  return `${nameOf(report.rules[rule].lhs)} → ${names.join(" ") || "ε"}`;
}
