// Derivation trees, with their leaves on one line so that the example can be read off.

import { drawing, svg, textWidth } from "./dom.js";
import { symbolAttributes } from "./links.js";
import { nameOf, report, ruleText } from "./model.js";

const LEVEL_HEIGHT = 42;

/**
 * @typedef {object} TreeNode
 * @property {string} label
 * @property {number | null} symbol
 * @property {number} x
 * @property {number} level Leaves are on level 0.
 * @property {TreeNode[]} children
 * @property {number} [rule]
 * @property {boolean} [holdsPoint] The parser is inside this node when it has to choose.
 */

/**
 * Places the nodes in one walk, without recursion.
 * @param {import("./model.js").Step[]} steps
 */
function layOut(steps) {
  /** @type {TreeNode[]} */
  const nodes = [];
  /** @type {{rule: number, start: number, first: number, children: TreeNode[], holdsPoint?: boolean}[]} */
  const open = [];
  let width = 0;
  const place = (/** @type {string} */ label, /** @type {number | null} */ symbol) => {
    const room = textWidth(label) + 16;
    width += room;
    nodes.push({ label, symbol, x: width - room / 2, level: 0, children: [] });
    return nodes[nodes.length - 1];
  };
  for (const [kind, number] of steps) {
    const parent = open.at(-1);
    if (kind === "open") {
      open.push({ rule: number, start: width, first: nodes.length, children: [] });
    } else if (kind === "leaf") {
      const leaf = place(nameOf(number), number);
      parent?.children.push(leaf);
    } else if (kind === "point") {
      place("•", null);
      if (parent) parent.holdsPoint = true;
    } else if (parent) {
      open.pop();
      const { children, rule, start, first } = parent;
      if (children.length === 0) children.push(place("ε", null));
      const symbol = report.rules[rule].lhs;
      const half = textWidth(nameOf(symbol)) / 2 + 8;
      const middle = (children[0].x + children[children.length - 1].x) / 2;
      // A name that is wider than what it derives pushes all of that aside.
      const shift = Math.max(0, start + half - middle);
      if (shift > 0) nodes.slice(first).forEach((below) => (below.x += shift));
      const x = middle + shift;
      width = Math.max(width + shift, x + half);
      const level = 1 + children.reduce((most, child) => Math.max(most, child.level), 0);
      const node = { ...parent, label: nameOf(symbol), symbol, x, level };
      nodes.push(node);
      open.at(-1)?.children.push(node);
    }
  }
  return { nodes, width };
}

/** @param {import("./model.js").Step[]} steps */
export function derivationTree(steps) {
  const { nodes, width } = layOut(steps);
  const top = nodes.reduce((most, node) => Math.max(most, node.level), 0);
  const y = (/** @type {TreeNode} */ node) => 12 + (top - node.level) * LEVEL_HEIGHT;
  // A branch slants for one level and then falls straight, so it never crosses a sibling.
  const branches = nodes.map((node) =>
    node.children.map((child) => {
      const d = `M${node.x} ${y(node) + 10}L${child.x} ${y(node) + LEVEL_HEIGHT - 11}V${y(child) - 11}`;
      return svg("path", { d, class: node.holdsPoint ? "contested" : undefined });
    }),
  );
  const labels = nodes.map((node) => {
    const text = svg("text", { x: node.x, y: y(node) }, node.label);
    if (node.symbol === null)
      return svg("g", { class: node.label === "•" ? "dot" : undefined }, text);
    return svg(
      "a",
      symbolAttributes(node.symbol),
      text,
      node.rule !== undefined && svg("title", {}, ruleText(node.rule)),
    );
  });
  return drawing("tree", width, top * LEVEL_HEIGHT + 26, branches, labels);
}
