// Appended to a report by `page.rs`: takes the steps of a reader, and notes what each one shows.

/** @typedef {{go?: string, click?: string, type?: [selector: string, text: string]}} Step */

/**
 * @param {string} selector
 * @param {ParentNode} root
 */
function all(selector, root = document) {
  return [...root.querySelectorAll(selector)];
}

/** @param {string} selector */
function texts(selector) {
  return all(selector).map((element) => element.textContent);
}

/** @param {Step} step */
function take({ go, click, type }) {
  const before = location.hash;
  if (go !== undefined) location.replace(`#${go}`);
  if (click) all(click)[0].dispatchEvent(new MouseEvent("click", { bubbles: true }));
  if (type) {
    const input = /** @type {HTMLInputElement} */ (all(type[0])[0]);
    input.value = type[1];
    input.dispatchEvent(new Event("input"));
  } else if (location.hash !== before) {
    // The browser's own event would come only after the page has been dumped.
    dispatchEvent(new HashChangeEvent("hashchange"));
  }
  return {
    heading: all("h1")[0].firstChild?.textContent,
    text: texts("main")[0],
    elements: all("main *").length,
    foreign: all("main :is(script, img, iframe, [onerror], [onload])").length,
    rows: all("main tr").map((row) => all("th, td", row).map((cell) => cell.textContent)),
    items: all("#items > div").map((row) => [...row.children].map((cell) => cell.textContent)),
    input: texts("#input a"),
    sources: texts("#sources a"),
    drawings: all("main svg").map((svg) => all("text", svg).map((text) => text.textContent)),
    lefts: all("main svg").map((svg) => Math.round(svg.getBoundingClientRect().left)),
  };
}

/** @type {string[]} */
const errors = [];
addEventListener("error", (event) => errors.push(event.message));
/** @type {Step[]} */
const steps = JSON.parse(texts("#steps")[0] ?? "");
const seen = steps.map(take);
const requests = performance.getEntriesByType("resource").length;
const result = JSON.stringify({ seen, errors, requests });
const escape = (/** @type {string} */ c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`;
document.documentElement.replaceChildren(`RESULT${result.replace(/[<>&\u00a0]/g, escape)}`);
