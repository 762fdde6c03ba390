// The pane of the data and, for twig, the page.
import { inData, severity } from "./document.js";
import { byId } from "./dom.js";
import { Editor } from "./editor.js";
import { Tabs } from "./tabs.js";

const inputs = [
  { key: "data", label: "Data", placeholder: "The template's variables." },
  { key: "page", label: "Page", placeholder: "The HTML behind title, content, selector:, schema: and meta:." },
];

export class InputPane {
  #doc;
  #selected = 0;
  #problems = [];
  #editor;
  #tabs = new Tabs(byId("input-tabs"), byId("input-editor"), (i) => this.#select(i));

  constructor(onChange) {
    this.#editor = new Editor(byId("input-editor"), (text) => {
      this.#doc[inputs[this.#selected].key] = text;
      onChange();
    });
  }

  open(doc) {
    this.#doc = doc;
    this.#problems = [];
    this.#select(doc.dialect === "twig" && doc.page && !doc.data ? 1 : 0);
  }

  mark({ problems }) {
    this.#problems = problems.filter(inData);
    const [data, page] = inputs;
    const tabs = [{ ...data, severity: severity(this.#problems) }];
    this.#tabs.show(this.#doc.dialect === "twig" ? [...tabs, page] : tabs, this.#selected);
    this.#editor.mark(this.#selected === 0 ? this.#problems : []);
  }

  reveal(problem) {
    if (this.#selected !== 0) this.#select(0);
    this.#editor.reveal(problem);
  }

  #select(i) {
    const { key, label, placeholder } = inputs[(this.#selected = i)];
    byId("format").hidden = key !== "data";
    byId("url").hidden = key !== "page";
    this.#editor.open(this.#doc[key], label, placeholder);
    this.mark({ problems: this.#problems });
  }
}
