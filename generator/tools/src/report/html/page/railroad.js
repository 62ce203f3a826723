// Railroad diagrams. A track is entered on the left and left on the right, at one height.

import { drawing, svg, textWidth } from "./dom.js";
import { symbolAttributes } from "./links.js";
import { isToken, nameOf, report } from "./model.js";

const BEND = 10;
const GAP = 14;
const HALF_BOX = 12;

/**
 * @typedef {object} Track
 * @property {number} width
 * @property {number} depth How far it reaches below its line.
 * @property {(x: number, y: number) => Element[]} draw
 */

/** @param {string} path */
function rail(path) {
  return svg("path", { d: path });
}

/**
 * @param {number} symbol
 * @returns {Track}
 */
function station(symbol) {
  const width = textWidth(nameOf(symbol)) + 20;
  const box = { width, height: 2 * HALF_BOX, rx: isToken(symbol) ? HALF_BOX : 2 };
  const draw = (/** @type {number} */ x, /** @type {number} */ y) => [
    svg(
      "a",
      symbolAttributes(symbol),
      svg("rect", { x, y: y - HALF_BOX, ...box }),
      svg("text", { x: x + width / 2, y }, nameOf(symbol)),
    ),
  ];
  return { width, depth: HALF_BOX, draw };
}

/**
 * @param {Track[]} tracks
 * @returns {Track}
 */
function series(tracks) {
  return {
    width: tracks.reduce((sum, track) => sum + track.width + GAP, GAP),
    depth: tracks.reduce((most, track) => Math.max(most, track.depth), 0),
    draw(x, y) {
      /** @type {Element[]} */
      const parts = [rail(`M${x} ${y}h${GAP}`)];
      for (const track of tracks) {
        parts.push(...track.draw(x + GAP, y), rail(`M${x + GAP + track.width} ${y}h${GAP}`));
        x += GAP + track.width;
      }
      return parts;
    },
  };
}

/**
 * Tracks one below another, with the curves that `join` gives to each but the first.
 * @param {Track[]} tracks
 * @param {(left: number, right: number, y: number, drop: number) => string} join
 * @returns {Track}
 */
function stacked(tracks, join) {
  const inner = tracks.reduce((most, track) => Math.max(most, track.width), 0);
  const drops = [0];
  tracks.forEach((track, at) => drops.push(drops[at] + track.depth + HALF_BOX + 8));
  const last = tracks.length - 1;
  return {
    width: inner + 4 * BEND,
    depth: drops[last] + tracks[last].depth,
    draw: (x, y) =>
      tracks.flatMap((track, at) => {
        const [left, right, level] = [x + 2 * BEND, x + 2 * BEND + inner, y + drops[at]];
        const ends =
          at > 0 ? join(left, right, y, drops[at]) : `M${x} ${y}H${left}M${right} ${y}h${2 * BEND}`;
        return [
          rail(`${ends}M${left + track.width} ${level}H${right}`),
          ...track.draw(left, level),
        ];
      }),
  };
}

/**
 * A quarter circle.
 * @param {number} across
 * @param {boolean} isClockwise
 */
function bend(across, isClockwise) {
  return `a${BEND} ${BEND} 0 0 ${Number(isClockwise)} ${across * BEND} ${BEND}`;
}

/** @param {Track[]} tracks */
function choice(tracks) {
  if (tracks.length === 1) return tracks[0];
  return stacked(tracks, (left, right, y, drop) => {
    const down = `v${drop - 2 * BEND}`;
    return (
      `M${left - 2 * BEND} ${y}${bend(1, true)}${down}${bend(1, false)}` +
      `M${right + 2 * BEND} ${y}${bend(-1, false)}${down}${bend(-1, true)}`
    );
  });
}

/**
 * `body` once or more, with one of `returns` between. Those are read from right to left.
 * @param {Track} body
 * @param {Track[]} returns
 */
function loop(body, returns) {
  return stacked([body, ...returns], (left, right, y, drop) => {
    const down = `v${drop - 2 * BEND}`;
    return (
      `M${left} ${y}${bend(-1, false)}${down}${bend(1, false)}m7 -4l-5 4l5 4` +
      `M${right} ${y}${bend(1, true)}${down}${bend(-1, true)}`
    );
  });
}

/** @param {number[]} symbols */
function line(symbols) {
  return series(symbols.map(station));
}

/**
 * The track of `list: item | list ',' item`, or none if the rules have another shape.
 * @param {number[][]} bases The alternatives that do not begin with the nonterminal itself.
 * @param {number[][]} tails What follows it in the others.
 */
function separatedList(bases, tails) {
  const [item] = bases;
  const endsInItem = (/** @type {number[]} */ tail) =>
    tail.slice(-item.length).join() === item.join();
  if (bases.length !== 1 || item.length === 0 || !tails.every(endsInItem)) return null;
  return loop(
    line(item),
    tails.map((tail) => line(tail.slice(0, -item.length).reverse())),
  );
}

/**
 * Lists become loops. Other recursion, as of operators, stays as it is written.
 * @param {number} symbol
 * @param {number[][]} alternatives
 */
function trackOf(symbol, alternatives) {
  const bases = alternatives.filter((rhs) => rhs[0] !== symbol);
  const tails = alternatives.filter((rhs) => rhs[0] === symbol).map((rhs) => rhs.slice(1));
  if (bases.length === 0 || tails.length === 0 || tails.some((tail) => tail.includes(symbol))) {
    return choice(alternatives.map(line));
  }
  const repeated = choice([line([]), loop(choice(tails.map(line)), [line([])])]);
  return separatedList(bases, tails) ?? series([choice(bases.map(line)), repeated]);
}

/**
 * @param {number} symbol
 * @param {number[]} rules Its rules.
 */
export function railroad(symbol, rules) {
  const track = trackOf(
    symbol,
    rules.map((rule) => report.rules[rule].rhs),
  );
  const [x, y] = [8, HALF_BOX + 4];
  const ends = [x, x + track.width].map((cx) => svg("circle", { cx, cy: y, r: 4 }));
  return drawing("railroad", track.width + 2 * x, y + track.depth + 6, track.draw(x, y), ends);
}
