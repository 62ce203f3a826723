// The whole of a small automaton, drawn as books draw it: a column for each distance from the start.
//
// No edge crosses a box. It leaves the right of its state for a vertical track in the gap after that
// column, and enters the left of its target. One that does not lead to the next column first goes up
// to a lane above all boxes. A state is always entered on the same symbol, so all its edges share
// their tracks, their lane and one label; lines that join lead to the same state.

import { drawing, svg, textWidth, upTo } from "./dom.js";
import { closure, conflicted, entrySymbol, isToken, nameOf, report } from "./model.js";
import { members, successors } from "./model.js";
import { shortItem } from "./neighbours.js";

/** No automaton with more states, or with more items in all, is drawn whole. */
const MOST_DRAWN_STATES = 40;
const MOST_DRAWN_ITEMS = 400;
const ITEM_HEIGHT = 17;
const TRACK = 9;
/** Edges leave boxes on a grid of this size and enter them between its lines, so none hides another. */
const PITCH = 8;
const BOX_GAP = 10;

/** @typedef {{state: number, column: number, lines: string[], y: number, height: number}} Place */
/** @typedef {{places: Place[], exits: number[], entries: number[], x: number, width: number}} Column */

export function isSmallAutomaton() {
  const items = (/** @type {number} */ id) => report.states[id].kernel.length + closure(id).length;
  const ids = upTo(report.states.length);
  return (
    ids.length <= MOST_DRAWN_STATES &&
    ids.reduce((sum, id) => sum + items(id), 0) <= MOST_DRAWN_ITEMS
  );
}

/**
 * An item with its lookaheads where only those tell states apart.
 * @param {import("./model.js").ItemWithLookaheads} one
 */
function itemLine({ item, set }) {
  const names = set !== undefined && hasSplitStates() ? members(set).map(nameOf) : [];
  const shown = names.length > 6 ? [...names.slice(0, 5), "…"] : names;
  return shortItem(item) + (shown.length > 0 ? `, ${shown.join("/")}` : "");
}

function hasSplitStates() {
  return new Set(report.states.map(({ kernel }) => kernel.join())).size < report.states.length;
}

/** @returns {Place[]} A place for each state, still without its `y`. */
function statePlaces() {
  /** @type {number[]} */
  const distances = report.states.map((_, id) => (id < report.starts.length ? 0 : -1));
  // The states are numbered breadth first, so the first edge to each ends a shortest way to it.
  return report.states.map(({ kernel, lookaheads, accepts }, state) => {
    const column = Math.max(distances[state], 0);
    for (const target of successors(state)) {
      if (distances[target] < 0) distances[target] = column + 1;
    }
    const items = [
      ...kernel.map((item, at) => ({ item, set: lookaheads.at(at) })),
      ...closure(state),
    ];
    const lines = [`State ${state}${accepts ? ", accepts" : ""}`, ...items.map(itemLine)];
    return { state, column, lines, y: 0, height: lines.length * ITEM_HEIGHT + 10 };
  });
}

/** Gives each state its box, and each edge its tracks and its lane. */
function layOutWhole() {
  const places = statePlaces();
  /** @type {Column[]} */
  const columns = upTo(Math.max(...places.map((place) => place.column)) + 1).map((column) => {
    const own = places.filter((place) => place.column === column);
    const targets = new Set(own.flatMap((place) => successors(place.state)));
    const width = Math.max(0, ...own.flatMap((place) => place.lines.map(textWidth))) + 20;
    return { places: own, exits: [...targets], entries: [], x: 0, width };
  });
  const isFar = (/** @type {number} */ target) =>
    columns.some((one, at) => at + 1 !== places[target].column && one.exits.includes(target));
  const lanes = upTo(places.length).filter(isFar);
  let x = 2;
  columns.forEach((column, at) => {
    // In the gap before a column, a state that is entered from both sides needs only one track.
    const before = at > 0 ? columns[at - 1].exits : [];
    const fromAbove = lanes.filter((state) => places[state].column === at);
    column.entries = [...new Set([...before, ...fromAbove])];
    const labels = column.places.map(({ state }) => textWidth(nameOf(entrySymbol(state))));
    column.x = at === 0 ? x : x + (column.entries.length + 1) * TRACK + Math.max(...labels) + 22;
    x = column.x + column.width;
    let y = lanes.length * TRACK + BOX_GAP;
    for (const place of column.places) {
      place.height = Math.max(place.height, 24 + successors(place.state).length * PITCH);
      place.y = Math.ceil(y / PITCH) * PITCH;
      y = place.y + place.height + BOX_GAP;
    }
  });
  const last = columns[columns.length - 1];
  const height = Math.max(...places.map((place) => place.y + place.height)) + 2;
  return { places, columns, lanes, width: x + (last.exits.length + 1) * TRACK + 2, height };
}

/**
 * Every edge to `target`, with their one arrow and label.
 * @param {ReturnType<typeof layOutWhole>} layout
 * @param {Place} target
 */
function edgesTo({ places, columns, lanes }, target) {
  const trackAfter = (/** @type {number} */ at) => {
    const tracks = columns[at + 1]?.entries ?? columns[at].exits;
    return columns[at].x + columns[at].width + (tracks.indexOf(target.state) + 1) * TRACK;
  };
  const [toX, toY] = [columns[target.column].x, target.y + 1.5 * PITCH];
  const lane = (lanes.indexOf(target.state) + 1) * TRACK;
  const symbol = entrySymbol(target.state);
  const kind = isToken(symbol) ? "token" : "nonterminal";
  const sources = places.filter((place) => successors(place.state).includes(target.state));
  const edges = sources.map(({ state, column, y, height }) => {
    const own = successors(state);
    const along = ((height - 24) * (own.indexOf(target.state) + 0.5)) / own.length;
    const fromY = y + 24 + Math.floor(along / PITCH) * PITCH;
    const [fromX, trackX] = [columns[column].x + columns[column].width, trackAfter(column)];
    const detour = column + 1 === target.column ? "" : `V${lane}H${trackAfter(target.column - 1)}`;
    return [
      svg("path", { d: `M${fromX} ${fromY}H${trackX}${detour}V${toY}H${toX}` }),
      svg("circle", { cx: trackX, cy: fromY, r: 2.5 }),
    ];
  });
  const tip = svg("path", { class: "tip", d: `M${toX} ${toY}l-8 -4v8z` });
  const label = svg("text", { class: "label", x: toX - 10, y: toY - 9 }, nameOf(symbol));
  const title = svg("title", {}, `to state ${target.state} on ${nameOf(symbol)}`);
  return sources.length > 0 && svg("g", { class: `edges ${kind}` }, title, edges, tip, label);
}

/**
 * @param {Place} place
 * @param {Column} column
 */
function wholeBox({ state, lines, y, height }, { x, width }) {
  const kernel = report.states[state].kernel.length;
  const texts = lines.map((text, at) => {
    const kind = at === 0 ? "title" : at > kernel ? "added" : undefined;
    return svg("text", { x: x + 10, y: y + 13 + at * ITEM_HEIGHT, class: kind }, text);
  });
  const link = { href: `#state/${state}`, class: conflicted.has(state) ? "bad" : undefined };
  return svg("a", link, svg("rect", { x, y, width, height, rx: 6 }), texts);
}

export function wholeAutomaton() {
  const layout = layOutWhole();
  const edges = layout.places.map((place) => place.column > 0 && edgesTo(layout, place));
  const boxes = layout.places.map((place) => wholeBox(place, layout.columns[place.column]));
  return drawing("automaton whole", layout.width, layout.height, edges, boxes);
}
