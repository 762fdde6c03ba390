// The pane of the template and its partials, or of the parts of a Web Clipper export.
import { fetchCompletions, fetchHover } from "./api.js";
import { Completions } from "./completion.js";
import { exportText, firstPropertyTab, severity } from "./document.js";
import { byId } from "./dom.js";
import { Editor } from "./editor.js";
import { download } from "./files.js";
import { Hover } from "./hover.js";
import { askName } from "./naming.js";
import { copyText, showNotice } from "./notice.js";
import { Tabs } from "./tabs.js";

const noResult = { spans: {}, problems: [] };

export class TemplatePane {
  editor;
  #doc;
  #selected = 0;
  #extension = "";
  #result = noResult;
  #onEdit;
  #onSwitch;
  #popups;
  #tabs = new Tabs(byId("template-tabs"), byId("template-editor"), (i) => this.#switchTo(i));

  /** onEdit hears of each change to the document, and onSwitch of each change of tab. */
  constructor(onEdit, onSwitch) {
    this.#onEdit = onEdit;
    this.#onSwitch = onSwitch;
    this.editor = new Editor(byId("template-editor"), onEdit);
    const placeAt = (offset) => ({ file: this.current.name, offset });
    this.#popups = [
      new Completions(this.editor, (offset, signal) => fetchCompletions(this.#doc, placeAt(offset), signal)),
      new Hover(this.editor, (offset, signal) => fetchHover(this.#doc, placeAt(offset), signal)),
    ];
    byId("template-editor").addEventListener("wheel", () => this.#closePopups(), { passive: true });
    byId("add").onclick = () => this.#add();
    byId("rename").onclick = () => this.#rename();
    byId("remove").onclick = () => this.#remove();
    byId("download").onclick = () => this.#download();
    byId("copy-template").onclick = () => copyText(this.current.text, this.current.name);
    byId("property-type").onchange = (event) => {
      this.current.type = event.target.value;
      onEdit();
    };
  }

  get current() {
    return this.#doc.templates[this.#selected];
  }

  open(doc, extension) {
    this.#doc = doc;
    this.#extension = extension;
    this.#result = noResult;
    byId("add").hidden = doc.dialect === "twig" && !doc.export; // twig has no includes
    byId("templates").classList.toggle("export", Boolean(doc.export));
    byId("add").textContent = doc.export ? "+ Property" : "+ Partial";
    byId("download").textContent = doc.export ? "Download the export" : "Download";
    this.#select(0);
  }

  mark(result) {
    this.#result = result;
    const problemsOf = (file) => result.problems.filter((problem) => problem.file === file.name);
    const tabs = this.#doc.templates.map((file) => ({ label: file.name, severity: severity(problemsOf(file)) }));
    this.#tabs.show(tabs, this.#selected);
    const spans = Object.hasOwn(result.spans, this.current.name) ? result.spans[this.current.name] : [];
    this.editor.mark([...spans, ...problemsOf(this.current)]);
  }

  reveal(problem) {
    const i = this.#doc.templates.findIndex((file) => file.name === problem.file);
    if (i < 0) return;
    if (i !== this.#selected) this.#switchTo(i);
    this.editor.reveal(problem);
  }

  #closePopups() {
    for (const popup of this.#popups) popup.close();
  }

  #select(i) {
    this.#closePopups();
    this.#selected = i;
    const isExport = Boolean(this.#doc.export);
    const isProperty = isExport && i >= firstPropertyTab;
    byId("rename").disabled = isExport && !isProperty;
    byId("remove").disabled = isExport ? !isProperty : i === 0;
    byId("property-type").hidden = !isExport;
    byId("property-type").disabled = !isProperty;
    byId("property-type").value = isProperty ? this.current.type || "text" : "";
    this.editor.open(this.current, "text", `Template ${this.current.name}`, "Write a template here.");
    this.mark(this.#result);
  }

  #switchTo(i) {
    this.#select(i);
    this.#onSwitch();
  }

  /** Asks for a name for a tab, which is null if it is new. That of a property gets its colon. */
  #askName(file, onName) {
    const isExport = Boolean(this.#doc.export);
    const tabName = (name) => (isExport ? name + ":" : name);
    const objection = (name) => {
      if (this.#doc.templates.some((other) => other !== file && other.name === tabName(name))) {
        return "Another tab has this name.";
      }
      const isPath = !name.split("/").some((part) => ["", ".", ".."].includes(part));
      return isPath || isExport ? "" : "Use a relative path, such as partials/card.tpl.";
    };
    const question = isExport
      ? { label: "Property", suggestion: file?.name.slice(0, -1) ?? "property", objection }
      : { label: "File name", suggestion: file?.name ?? "partial" + this.#extension, objection };
    askName(question, (name) => onName(tabName(name)));
  }

  #add() {
    this.#askName(null, (name) => {
      this.#doc.templates.push({ name, text: "" });
      this.#select(this.#doc.templates.length - 1);
      this.editor.area.focus();
      this.#onEdit();
    });
  }

  #rename() {
    this.#askName(this.current, (name) => {
      this.current.name = name;
      this.#select(this.#selected);
      this.#onEdit();
    });
  }

  #remove() {
    const index = this.#selected;
    const [file] = this.#doc.templates.splice(index, 1);
    this.#select(index - 1);
    byId("add").focus();
    this.#onEdit({ isNewEntry: true });
    showNotice(`Removed ${file.name}`, { label: "Undo", run: () => this.#restore(file, index) });
  }

  #restore(file, index) {
    const files = this.#doc.templates;
    while (files.some((other) => other.name === file.name)) file.name = "old-" + file.name;
    files.splice(index, 0, file);
    this.#select(files.indexOf(file));
    this.#onEdit();
  }

  #download() {
    if (this.#doc.export) download(`${this.#doc.export.name || "template"}.json`, exportText(this.#doc));
    else download(this.current.name.split("/").at(-1), this.current.text);
  }
}
