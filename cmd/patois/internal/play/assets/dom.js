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
    nodes.append(text.slice(at, match.index), element("span", { className: prefix + groupOf(match) }, match[0]));
    at = match.index + match[0].length;
  }
  nodes.append(text.slice(at));
  return nodes;
}

/** Returns the name of the group that a match is of. */
export function groupOf(match) {
  return Object.keys(match.groups).find((name) => match.groups[name] !== undefined);
}

/** Returns a pattern for the regular expressions in an object, each as a group with its key as name. */
export function namedPatterns(patterns) {
  const groups = Object.entries(patterns).map(([name, pattern]) => `(?<${name}>${pattern.source})`);
  return new RegExp(groups.join("|"), "gm");
}
