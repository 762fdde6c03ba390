// The views that describe the language: its grammar and its filters, with those that are declared.
import { byId, classify, element, namedPatterns } from "./dom.js";

const grammarTokens = namedPatterns({
  string: /"(?:[^"\\]|\\.)*"/,
  keyword: /<\w+>/,
  name: /\w+/,
  punct: /[^\s\w"<]+/,
});

export class ReferenceViews {
  #shown = "";
  #funcs = [];
  #onInsert;

  /** onInsert gets the filter or function whose example the user picks. */
  constructor(onInsert) {
    this.#onInsert = onInsert;
    byId("search").oninput = () => this.#drawFilters();
  }

  /** Shows a reference, unless it is the one that is shown, whose buttons may have the focus. */
  show({ grammar, funcs }) {
    const text = JSON.stringify([grammar, funcs]);
    if (text === this.#shown) return;
    this.#shown = text;
    this.#funcs = funcs;
    const rules = grammar.trimEnd().split("\n");
    byId("grammar").replaceChildren(...rules.map((rule) => element("pre", {}, classify(rule, grammarTokens))));
    this.#drawFilters();
  }

  #drawFilters() {
    const entries = matching(this.#funcs, byId("search").value).map((func) => this.#entry(func));
    if (entries.length === 0) entries.push(element("p", {}, "No filter or function matches."));
    byId("filters").replaceChildren(...entries);
  }

  #entry(func) {
    const { name, params, doc, example, result } = func;
    const heading = element("h3", {}, element("span", { className: "name" }, name), params);
    if (!example) return element("article", {}, heading, element("p", {}, doc));
    const insert = element("button", { className: "quiet", ariaLabel: `Insert the example of ${name}` }, "Insert");
    insert.onclick = () => this.#onInsert(func);
    const sample = element("div", {}, element("pre", {}, example), element("pre", {}, result));
    return element("article", {}, heading, insert, element("p", {}, doc), sample);
  }
}

/** Returns the entries that hold every word of a query, those with one in their name first. */
function matching(funcs, query) {
  const words = query.toLowerCase().split(/\s+/);
  const isNamed = (func) => words.some((word) => func.name.toLowerCase().includes(word));
  return funcs
    .filter((func) => words.every((word) => `${func.name} ${func.doc}`.toLowerCase().includes(word)))
    .sort((a, b) => isNamed(b) - isNamed(a));
}
