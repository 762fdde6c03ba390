// The right-hand pane: its tabs, and the views that change with each render.
import { byId, classify, namedPatterns } from "./dom.js";
import { notePage } from "./note.js";
import { copyText } from "./notice.js";
import { frameSource, newFrame, parseHTML } from "./preview.js";
import { Tabs } from "./tabs.js";

const views = ["text", "html", "tree", "grammar", "filters"];
const blanks = namedPatterns({ space: / +/, tab: /\t/, feed: /\n/, return: /\r/, other: /[\s\u200B-\u200D\u2060]/ });
const treeTokens = namedPatterns({
  string: /"(?:[^"\\\n]|\\.)*"/,
  name: /\b\w+\.\w+/,
  punct: /\b\w+:/,
  number: /\b\d[\d:]*|\btrue\b/,
});

/** Beyond this many characters, text gets no marks or colours. */
const longestMarked = 100_000;

function marked(text, pattern, prefix) {
  return [classify(text.slice(0, longestMarked), pattern, prefix), text.slice(longestMarked)];
}

export class ResultPane {
  view = "text";
  /** The last result that did not fail. */
  #good = { output: "" };
  #framed;
  #tabs;

  constructor(onSwitch) {
    this.#tabs = new Tabs(byId("result-tabs"), byId("view"), (i) => {
      this.select(views[i]);
      onSwitch();
    });
    byId("whitespace").onchange = () => this.#drawOutput();
    byId("copy-output").onclick = () => {
      copyText(this.#good.output, this.#good.cut ? "the start of the output" : "the output");
    };
    // A note has the playground's colours.
    new MutationObserver(() => this.#drawOutput()).observe(document.documentElement, { attributes: true });
  }

  select(view) {
    this.view = views.includes(view) ? view : "text";
    for (const node of document.querySelectorAll("[data-view]")) {
      node.hidden = !node.dataset.view.split(" ").includes(this.view);
    }
    byId("view").scrollTop = 0;
    this.#drawOutput();
  }

  clear() {
    this.#good = { output: "", isNote: this.#good.isNote };
  }

  /** Shows a result. After a failure the last good output stays, dimmed. */
  show(result) {
    byId("results").classList.toggle("failed", result.failed);
    byId("tree").replaceChildren(...marked(result.tree ?? "", treeTokens));
    if (!result.failed) this.#good = result;
    this.#drawOutput();
  }

  #drawOutput() {
    const { output, isNote } = this.#good;
    const labels = ["Text", isNote ? "Note" : "HTML", "Parse tree", "Grammar", "Filters"];
    this.#tabs.show(labels.map((label) => ({ label })), views.indexOf(this.view));
    if (this.view === "text") {
      byId("output").replaceChildren(...(byId("whitespace").checked ? marked(output, blanks, "blank ") : [output]));
      byId("output").normalize();
    } else if (this.view === "html") {
      this.#drawPreview();
    }
  }

  #drawPreview() {
    const { output, isNote, note } = this.#good;
    if (isNote && !note) { // it comes with the next result
      this.#framed = undefined;
      byId("preview").replaceChildren();
      return;
    }
    const source = frameSource(note ? notePage(note, document.documentElement.dataset.theme) : parseHTML(output));
    if (source === this.#framed) return;
    this.#framed = source;
    byId("preview").classList.toggle("note", Boolean(note));
    byId("preview").replaceChildren(newFrame(source));
  }
}
