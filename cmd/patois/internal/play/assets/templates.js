// The pane of the template and its partials.
import { severity } from "./document.js";
import { byId } from "./dom.js";
import { Editor } from "./editor.js";
import { askName } from "./naming.js";
import { Tabs } from "./tabs.js";

export class TemplatePane {
  #files = [];
  #selected = 0;
  #extension = "";
  #result = { spans: {}, problems: [] };
  #onChange;
  #tabs = new Tabs(byId("template-tabs"), byId("template-editor"), (i) => this.#switchTo(i));
  #editor = new Editor(byId("template-editor"), (text) => {
    this.current.text = text;
    this.#onChange();
  });

  /** onChange hears of each edit, and of each change of the template that is shown. */
  constructor(onChange) {
    this.#onChange = onChange;
    byId("add").onclick = () => this.#add();
    byId("rename").onclick = () => this.#rename();
    byId("remove").onclick = () => this.#remove();
  }

  get current() {
    return this.#files[this.#selected];
  }

  open(doc, extension) {
    this.#files = doc.templates;
    this.#extension = extension;
    byId("add").hidden = doc.dialect === "twig"; // which has no includes
    this.#result = { spans: {}, problems: [] };
    this.#select(0);
  }

  mark(result) {
    this.#result = result;
    const problemsOf = (file) => result.problems.filter((problem) => problem.file === file.name);
    this.#tabs.show(this.#files.map((file) => ({ label: file.name, severity: severity(problemsOf(file)) })), this.#selected);
    const spans = Object.hasOwn(result.spans, this.current.name) ? result.spans[this.current.name] : [];
    this.#editor.mark([...spans, ...problemsOf(this.current)]);
  }

  reveal(problem) {
    const i = this.#files.findIndex((file) => file.name === problem.file);
    if (i < 0) return;
    if (i !== this.#selected) this.#switchTo(i);
    this.#editor.reveal(problem);
  }

  insert(text) {
    this.#editor.insert(text);
  }

  #select(i) {
    this.#selected = i;
    byId("rename").hidden = byId("remove").hidden = i === 0;
    this.#editor.open(this.current.text, `Template ${this.current.name}`, "Write a template here.");
    this.mark(this.#result);
  }

  #switchTo(i) {
    this.#select(i);
    this.#onChange();
  }

  #add() {
    askName("partial" + this.#extension, this.#files.map((file) => file.name), (name) => {
      this.#switchTo(this.#files.push({ name, text: "" }) - 1);
      this.#editor.reveal({ from: 0, to: 0, line: 1 });
    });
  }

  #rename() {
    const others = this.#files.filter((file) => file !== this.current).map((file) => file.name);
    askName(this.current.name, others, (name) => {
      this.current.name = name;
      this.#switchTo(this.#selected);
    });
  }

  #remove() {
    this.#files.splice(this.#selected, 1);
    this.#select(this.#selected - 1);
    byId("add").focus();
    this.#onChange({ undoable: true });
  }
}
