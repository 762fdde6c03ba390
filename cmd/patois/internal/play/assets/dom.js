// Small helpers for building the page. Text always goes in as text, never as markup.

export const byId = (id) => document.getElementById(id);

/** Makes an element with these properties and children. */
export function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

/** Wraps each match of a pattern in a span whose class is the name of the group that matched. */
export function classify(text, pattern, prefix = "") {
  const nodes = document.createDocumentFragment();
  let at = 0;
  for (const match of text.matchAll(pattern)) {
    const group = Object.keys(match.groups).find((name) => match.groups[name] !== undefined);
    nodes.append(text.slice(at, match.index), element("span", { className: prefix + group }, match[0]));
    at = match.index + match[0].length;
  }
  nodes.append(text.slice(at));
  return nodes;
}
