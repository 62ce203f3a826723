// The automaton around one state: where it is entered from, and where it leads.

import { drawing, svg, textWidth } from "./dom.js";
import {
  END,
  conflicted,
  entrySymbol,
  isToken,
  nameOf,
  report,
  ruleText,
  successors,
} from "./model.js";

const MOST_NEIGHBOURS = 9;
const MOST_ITEMS = 8;
const MOST_CHARACTERS = 36;
const LINE_HEIGHT = 18;
const SPACING = 8;

/** @typedef {import("./model.js").Item} Item */
/** @typedef {{state: number | null, lines: string[], height: number}} Box */

/**
 * An item, cut to the part around its dot.
 * @param {Item} item
 */
export function shortItem([rule, dot]) {
  const whole = [...ruleText(rule, dot)];
  const after = report.rules[rule].rhs
    .slice(dot)
    .map((symbol) => ` ${nameOf(symbol)}`)
    .join("");
  const end = Math.max(
    MOST_CHARACTERS,
    whole.length - Math.max([...after].length - MOST_CHARACTERS / 3, 0),
  );
  const start = end - MOST_CHARACTERS;
  return (
    (start > 0 ? "…" : "") + whole.slice(start, end).join("") + (end < whole.length ? "…" : "")
  );
}

/**
 * @param {number | null} state
 * @param {string[]} lines
 * @returns {Box}
 */
function boxOf(state, lines) {
  return { state, lines, height: lines.length * LINE_HEIGHT + 12 };
}

/**
 * @param {number} state
 * @param {number} mostItems
 * @param {(item: Item) => boolean} [matters] Which items to keep, where not all fit.
 */
function stateBox(state, mostItems, matters = () => true) {
  const { kernel } = report.states[state];
  const isCut = kernel.length > mostItems;
  const items = isCut ? preferring(kernel, matters).slice(0, mostItems) : kernel;
  const more = isCut ? ` (${mostItems} of ${kernel.length} items)` : "";
  return boxOf(state, [`State ${state}${more}`, ...items.map(shortItem)]);
}

/**
 * @param {number[]} states
 * @param {(item: Item) => boolean} matters
 */
function neighbourBoxes(states, matters) {
  const shown = states.length > MOST_NEIGHBOURS ? states.slice(0, MOST_NEIGHBOURS - 1) : states;
  const boxes = shown.map((state) =>
    stateBox(state, states.length > MOST_NEIGHBOURS / 2 + 1 ? 1 : 3, matters),
  );
  return shown === states
    ? boxes
    : [...boxes, boxOf(null, [`${states.length - shown.length} more`])];
}

/**
 * `all`, with those that pass `test` first.
 * @template T
 * @param {T[]} all
 * @param {(one: T) => boolean} test
 */
function preferring(all, test) {
  return [...all.filter(test), ...all.filter((one) => !test(one))];
}

/** @param {string[]} texts */
function widest(texts) {
  return Math.max(0, ...texts.map(textWidth));
}

/** @param {Box[]} boxes */
function columnOf(boxes) {
  const width = boxes.length === 0 ? 0 : widest(boxes.flatMap((box) => box.lines)) + 20;
  return { boxes, width, height: boxes.reduce((sum, box) => sum + box.height + SPACING, SPACING) };
}

/**
 * Draws a column around the height `middle`, with the `edge` of each box.
 * @param {ReturnType<typeof columnOf>} column
 * @param {{x: number, middle: number, kind: string}} place
 * @param {(state: number | null, y: number) => Element[]} edge
 */
function drawColumn({ boxes, width, height }, { x, middle, kind }, edge) {
  let y = middle - height / 2 + SPACING;
  return boxes.map(({ state, lines, height }) => {
    const texts = lines.map((text, at) =>
      svg(
        "text",
        { x: x + 10, y: y + 15 + at * LINE_HEIGHT, class: at === 0 ? "title" : undefined },
        text,
      ),
    );
    const tone = state === null ? "rest" : conflicted.has(state) ? "bad" : "";
    const link = { href: state === null ? undefined : `#state/${state}`, class: `${kind} ${tone}` };
    const box = svg("a", link, svg("rect", { x, y, width, height, rx: 6 }), texts);
    y += height + SPACING;
    return [...edge(state, y - SPACING - height / 2), box];
  });
}

/**
 * An edge that bends within its first 56 pixels, and then runs straight under its label.
 * @param {[number, number]} from
 * @param {[number, number]} to
 * @param {number | null} symbol
 * @param {boolean} [isLabelled] Edges that meet share one label.
 */
function arrow([x, y], [toX, toY], symbol, isLabelled = true) {
  const kind = symbol === null || isToken(symbol) ? "token" : "nonterminal";
  return [
    svg("path", {
      class: kind,
      d: `M${x} ${y}C${x + 32} ${y} ${x + 24} ${toY} ${x + 56} ${toY}H${toX}`,
    }),
    svg("path", { class: "tip", d: `M${toX} ${toY}l-8 -4v8z` }),
    svg(
      "text",
      { class: `label ${kind}`, x: toX - 12, y: toY - 10 },
      isLabelled && symbol !== null && nameOf(symbol),
    ),
  ];
}

/**
 * @param {number} state
 * @param {number[]} sources The states that lead to it.
 */
export function neighbourhood(state, sources) {
  const { kernel, previous, symbol } = report.states[state];
  // Where not all fit, those that matter come first: the shortest route, and the kernel's moves.
  const awaited = new Set(kernel.map(([rule, dot]) => report.rules[rule].rhs[dot]));
  const targets = preferring(successors(state), (target) => awaited.has(entrySymbol(target)));
  const inKernel = (/** @type {number} */ rule, /** @type {number} */ dot) =>
    kernel.some((own) => own[0] === rule && own[1] === dot);
  const before = preferring(sources, (source) => source === previous);
  const isPredicted = kernel.every(([, dot]) => dot === 1);
  const leadsHere = (/** @type {Item} */ [rule, dot]) =>
    inKernel(rule, dot + 1) || (isPredicted && !isToken(report.rules[rule].rhs[dot] ?? END));
  const left = columnOf(neighbourBoxes(before, leadsHere));
  const centre = columnOf([stateBox(state, MOST_ITEMS)]);
  const right = columnOf(neighbourBoxes(targets, ([rule, dot]) => inKernel(rule, dot - 1)));
  const labels = targets.slice(0, MOST_NEIGHBOURS).map((target) => nameOf(entrySymbol(target)));
  const centreX = 2 + (symbol === null ? 0 : left.width + 76 + textWidth(nameOf(symbol)));
  const rightX = centreX + centre.width + (targets.length > 0 ? 76 + widest(labels) : 0);
  const middle = Math.max(left.height, centre.height, right.height) / 2;
  const entering = drawColumn(left, { x: 2, middle, kind: "before" }, (source, y) =>
    arrow([2 + left.width, y], [centreX, middle], symbol, source === left.boxes[0].state),
  );
  const leaving = drawColumn(right, { x: rightX, middle, kind: "after" }, (target, y) =>
    arrow(
      [centreX + centre.width, middle],
      [rightX, y],
      target === null ? null : entrySymbol(target),
    ),
  );
  const chosen = drawColumn(centre, { x: centreX, middle, kind: "chosen" }, () => []);
  return drawing("automaton", rightX + right.width + 2, 2 * middle, entering, leaving, chosen);
}
