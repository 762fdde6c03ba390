// Makes the page that shows a note as Obsidian does. The server has converted the plain Markdown.
// Every node here belongs to the parsed page, and none is ever put into the playground's own.
import { groupOf, namedPatterns } from "./dom.js";
import { parseHTML } from "./preview.js";

const obsidianSyntax = namedPatterns({
  wikilink: /!?\[\[[^[\]\n]+\]\]/,
  highlight: /==[^=\n]+==/,
  footnote: /\[\^[^\]\s]+\]/,
  tag: /(?<=^|\s)#[^\s\d#.,;:!?()][^\s#.,;:!?()]*/,
});

/** Returns the page for a note. Theme is "light", "dark", or "" for the system's. */
export function notePage({ name, folder, properties, html, fault }, theme) {
  const page = parseHTML("<body>" + html.replaceAll("<br />\n", "<br>")); // or the line would break twice
  const make = (tag, className, ...children) => {
    const node = page.createElement(tag);
    if (className) node.className = className;
    node.append(...children);
    return node;
  };
  markCallouts(page, make);
  markTasks(page, make);
  replaceImages(page, make);
  const header = make("header", "");
  if (folder) header.append(make("p", "folder", folder));
  if (name) header.append(make("h1", "", name));
  if (fault) header.append(make("p", "fault", fault));
  if (properties.length > 0) header.append(propertyTable(properties, make));
  page.body.prepend(header);
  markInline(page, make);

  page.documentElement.dataset.theme = theme;
  page.head.append(make("style", "", styleText("theme.css"), styleText("note.css")));
  return page;
}

/** Returns the rules of one of the playground's style sheets, which the sandbox cannot load. */
function styleText(file) {
  const sheet = [...document.styleSheets].find(({ href }) => href?.endsWith("/" + file));
  return Array.from(sheet.cssRules, (rule) => rule.cssText).join("\n");
}

function checkbox(isChecked, make) {
  const box = make("input", "");
  box.setAttribute("type", "checkbox");
  box.toggleAttribute("checked", isChecked);
  box.toggleAttribute("inert", true);
  return box;
}

function propertyTable(properties, make) {
  const draw = (value) => {
    if (typeof value === "boolean") return checkbox(value, make);
    if (Array.isArray(value)) return make("span", "", ...value.map((item) => make("span", "item", draw(item))));
    return value || make("span", "empty", "Empty");
  };
  const rows = properties.map(({ name, value }) => make("tr", "", make("th", "", name), make("td", "", draw(value))));
  return make("table", "properties", make("caption", "", "Properties"), ...rows);
}

/** Returns the text node that an item or a quote starts with, or null. */
function leadingText(block) {
  const isParagraphFirst = block.firstElementChild?.localName === "p" && !block.firstChild.nodeValue?.trim();
  const first = (isParagraphFirst ? block.firstElementChild : block).firstChild;
  return first?.nodeType === Node.TEXT_NODE ? first : null;
}

function markCallouts(page, make) {
  for (const quote of page.querySelectorAll("blockquote")) {
    const text = leadingText(quote);
    const match = text?.data.match(/^\[!([\w-]+)\][+-]? *(.*)\n?/);
    if (!match) continue;
    const [opening, type, title] = match;
    text.data = text.data.slice(opening.length);
    quote.className = "callout";
    quote.prepend(make("p", "title", title || type[0].toUpperCase() + type.slice(1)));
  }
}

function markTasks(page, make) {
  for (const item of page.querySelectorAll("li")) {
    const text = leadingText(item);
    const match = text?.data.match(/^\[(.)\] /);
    if (!match) continue;
    text.data = text.data.slice(match[0].length);
    text.before(checkbox(match[1] !== " ", make));
    item.className = "task";
  }
}

/** Puts a label in place of each image that the sandbox would not load. */
function replaceImages(page, make) {
  for (const image of page.querySelectorAll('img:not([src^="data:"])')) {
    image.replaceWith(make("span", "embed", `Image: ${image.alt || image.getAttribute("src")}`));
  }
}

function markInline(page, make) {
  const drawers = {
    wikilink(text) {
      const label = text.replace(/^!?\[\[|\]\]$/g, "").split("|").at(-1);
      return make("span", text.startsWith("!") ? "embed" : "wikilink", label);
    },
    highlight: (text) => make("mark", "", text.slice(2, -2)),
    footnote: (text) => make("sup", "", `[${text.slice(2, -1)}]`),
    tag: (text) => make("span", "item", text),
  };
  const texts = [];
  const walker = page.createTreeWalker(page.body, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    if (!walker.currentNode.parentElement.closest("code, pre, style, a")) texts.push(walker.currentNode);
  }
  for (const text of texts) {
    // From the end, so that the offsets of the earlier matches stay true.
    for (const match of [...text.data.matchAll(obsidianSyntax)].reverse()) {
      const marked = text.splitText(match.index);
      marked.splitText(match[0].length);
      marked.replaceWith(drawers[groupOf(match)](match[0]));
    }
  }
}
