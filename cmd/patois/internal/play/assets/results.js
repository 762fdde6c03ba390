// The right-hand pane: its tabs, and the views that change with each render.
import { byId, classify, element } from "./dom.js";
import { Tabs } from "./tabs.js";

const views = { text: "Text", html: "HTML", tree: "Parse tree", grammar: "Grammar", filters: "Filters" };
const blanks = /(?<space> +)|(?<tab>\t)|(?<feed>\n)|(?<return>\r)|(?<other>[\s\u200B-\u200D\u2060])/g;
const treeTokens = /(?<string>"(?:[^"\\\n]|\\.)*")|(?<name>\b\w+\.\w+)|(?<punct>\b\w+:)|(?<number>\b\d[\d:]*|\btrue\b)/g;

/** Beyond this many characters, text gets no marks or colours. */
const longestMarked = 100_000;

function marked(text, pattern, prefix) {
  return [classify(text.slice(0, longestMarked), pattern, prefix), text.slice(longestMarked)];
}

export class ResultPane {
  view = "text";
  #output = "";
  #framed;
  #tabs;

  constructor(onChange) {
    this.#tabs = new Tabs(byId("result-tabs"), byId("view"), (i) => {
      this.select(Object.keys(views)[i]);
      onChange();
    });
    byId("whitespace").onchange = () => this.#drawOutput();
  }

  select(view) {
    this.view = Object.hasOwn(views, view) ? view : "text";
    this.#tabs.show(Object.values(views).map((label) => ({ label })), Object.keys(views).indexOf(this.view));
    for (const node of document.querySelectorAll("[data-view]")) node.hidden = node.dataset.view !== this.view;
    byId("view").scrollTop = 0;
    this.#drawOutput();
  }

  clear() {
    this.#output = "";
  }

  /** Shows a result. After a failure the last good output stays, dimmed. */
  show({ output, failed, tree = "" }) {
    byId("results").classList.toggle("failed", failed);
    byId("tree").replaceChildren(...marked(tree, treeTokens));
    if (!failed) this.#output = output;
    this.#drawOutput();
  }

  #drawOutput() {
    if (this.view === "text") {
      const nodes = byId("whitespace").checked ? marked(this.#output, blanks, "blank ") : [this.#output];
      byId("output").replaceChildren(...nodes);
      byId("output").normalize();
    } else if (this.view === "html" && this.#framed !== this.#output) {
      // An empty sandbox allows nothing. A new frame, unlike a new srcdoc, adds no entry to the history.
      this.#framed = this.#output;
      byId("preview").replaceChildren(element("iframe", { title: "The output as HTML", sandbox: "", srcdoc: this.#output }));
    }
  }
}
