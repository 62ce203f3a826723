// Builds elements. Text only ever becomes a text node, so nothing in a grammar can become markup.

/** @typedef {Node | string | number | null | undefined | false} Piece */
/** @typedef {Piece | (Piece | (Piece | Piece[])[])[]} Content */
/** @typedef {Record<string, string | number | undefined>} Attributes */

/** The width of a character in a drawing; `style.css` sets the font to match. */
const CHARACTER_WIDTH = 7.85;

/**
 * @param {ParentNode} parent
 * @param {Content} content
 */
export function append(parent, content) {
  if (Array.isArray(content)) {
    content.forEach((part) => append(parent, part));
  } else if (content || content === 0) {
    parent.append(typeof content === "number" ? String(content) : content);
  }
}

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes
 * @param {Content[]} contents
 */
function filled(element, attributes, contents) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) element.setAttribute(name, String(value));
  }
  contents.forEach((content) => append(element, content));
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {Attributes} [attributes]
 * @param {Content[]} contents
 */
export function html(tag, attributes = {}, ...contents) {
  return filled(document.createElement(tag), attributes, contents);
}

/**
 * @param {string} tag
 * @param {Attributes} attributes
 * @param {Content[]} contents
 */
export function svg(tag, attributes, ...contents) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, contents);
}

/**
 * A drawing that scrolls sideways where it does not fit.
 * @param {string} kind
 * @param {number} width
 * @param {number} height
 * @param {Content[]} contents
 */
export function drawing(kind, width, height, ...contents) {
  const size = { class: kind, width, height, viewBox: `0 0 ${width} ${height}` };
  return html("div", { class: "scroll" }, svg("svg", size, ...contents));
}

/**
 * The width of text in a drawing. East Asian characters take two columns.
 * @param {string} text
 */
export function textWidth(text) {
  return CHARACTER_WIDTH * [...text].reduce((sum, c) => sum + (c >= "\u2e80" ? 2 : 1), 0);
}

/**
 * @param {string} title
 * @param {Content[]} contents
 */
export function section(title, ...contents) {
  return html("section", {}, html("h2", {}, title), ...contents);
}

/** @param {Content[]} contents */
export function note(...contents) {
  return html("p", { class: "note" }, ...contents);
}

/**
 * @param {string} text
 * @param {string} [tone]
 */
export function badge(text, tone = "") {
  return html("span", { class: `badge ${tone}` }, text);
}

/**
 * @param {string} label
 * @param {() => void} act
 */
export function button(label, act) {
  const element = html("button", { type: "button" }, label);
  element.addEventListener("click", act);
  return element;
}

/**
 * `1 rule`, `2,000 rules`
 * @param {number} number
 * @param {string} noun
 */
export function count(number, noun) {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

/** @param {number} length */
export function upTo(length) {
  return Array.from({ length }, (_, index) => index);
}

/**
 * Fills `parent` with the first `step` items, and with more when the reader asks for them.
 * @template T
 * @param {HTMLElement} parent
 * @param {T[]} items
 * @param {number} step
 * @param {(item: T) => Content} render
 */
export function gradually(parent, items, step, render) {
  let shown = 0;
  const more = button("", () => show(4 * Math.max(step, shown)));
  const show = (/** @type {number} */ wanted) => {
    // A few more items take no more room than the button.
    const number = items.length - shown <= wanted * 1.25 ? items.length : wanted;
    more.remove();
    items.slice(shown, shown + number).forEach((item) => append(parent, render(item)));
    shown += number;
    more.textContent = `${(items.length - shown).toLocaleString("en")} more…`;
    if (shown < items.length) parent.append(more);
  };
  show(step);
  return parent;
}

/**
 * A message, with what it has between backquotes set as code.
 * @param {string} message
 */
export function withCode(message) {
  const parts = message.split("`");
  // A symbol may have a backquote of its own, which has to stay.
  if (parts.length % 2 === 0 || /(['"])`+\1/.test(message)) return [message];
  return parts.map((part, at) => (at % 2 ? html("code", {}, part) : part));
}
