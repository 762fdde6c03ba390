// The views that depend on the dialect alone: its grammar and its filters.
import { byId, classify, element } from "./dom.js";

const grammarTokens = /(?<string>"(?:[^"\\]|\\.)*")|(?<keyword><\w+>)|(?<name>\w+)|(?<punct>[^\s\w"<]+)/g;

/** Shows a dialect's reference. onInsert gets the example that the user picks. */
export function showReference(dialect, onInsert) {
  const rules = dialect.grammar.trimEnd().split("\n");
  byId("grammar").replaceChildren(...rules.map((rule) => element("pre", {}, classify(rule, grammarTokens))));

  const search = byId("search");
  search.value = "";
  search.oninput = () => {
    const found = matching(dialect.funcs, search.value).map((func) => entry(func, onInsert));
    byId("filters").replaceChildren(...(found.length ? found : [element("p", {}, `Nothing in ${dialect.name} matches.`)]));
  };
  search.oninput();
}

/** Returns the entries that hold every word of a query, those with one in their name first. */
function matching(funcs, query) {
  const words = query.toLowerCase().split(/\s+/);
  const named = (func) => words.some((word) => func.name.toLowerCase().includes(word));
  return funcs
    .filter((func) => words.every((word) => `${func.name} ${func.doc}`.toLowerCase().includes(word)))
    .sort((a, b) => named(b) - named(a));
}

function entry({ name, params, doc, example, result }, onInsert) {
  const insert = { className: "quiet", ariaLabel: `Insert the example of ${name}`, onclick: () => onInsert(example) };
  return element("article", {},
    element("h3", {}, element("span", { className: "name" }, name), params),
    element("button", insert, "Insert"),
    element("p", {}, doc),
    element("div", {}, element("pre", {}, example), element("pre", {}, result)),
  );
}
