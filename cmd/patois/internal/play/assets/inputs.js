// The pane of the data, the declarations and, for twig, the page.
import { colourRanges } from "./colours.js";
import { inputOf, severity } from "./document.js";
import { byId } from "./dom.js";
import { Editor } from "./editor.js";
import { copyText } from "./notice.js";
import { Tabs } from "./tabs.js";

const declarationsPlaceholder = `# Your own tags and filters, as in patois.yaml:
filters:
  - name: shout
    template: "{{ input }}!"`;

/** Each field is the document's. Without a format, the text has the one that the server has read the data in. */
const inputs = [
  { field: "data", label: "Data", placeholder: "The template's variables." },
  {
    field: "page",
    label: "Page",
    format: "html",
    dialect: "twig",
    placeholder: "The HTML behind title, content, selector:, schema: and meta:.",
  },
  { field: "declarations", label: "Declarations", format: "yaml", placeholder: declarationsPlaceholder },
];

export class InputPane {
  #doc;
  #offered = [];
  #current;
  #result = { problems: [] };
  #editor;
  #tabs = new Tabs(byId("input-tabs"), byId("input-editor"), (i) => this.select(this.#offered[i].field));

  constructor(onEdit) {
    this.#editor = new Editor(byId("input-editor"), onEdit);
    byId("copy-input").onclick = () => copyText(this.#doc[this.#current.field], `the ${this.#current.field}`);
  }

  open(doc) {
    this.#doc = doc;
    this.#offered = inputs.filter(({ dialect }) => !dialect || dialect === doc.dialect);
    this.#result = { problems: [] };
    const wantsPage = doc.dialect === "twig" && (doc.page || doc.export) && !doc.data;
    this.select(wantsPage ? "page" : "data");
  }

  select(field) {
    this.#current = this.#offered.find((input) => input.field === field) ?? this.#offered[0];
    byId("format").hidden = this.#current.field !== "data";
    byId("url").hidden = this.#current.field !== "page";
    this.#editor.open(this.#doc, this.#current.field, this.#current.label, this.#current.placeholder);
    this.mark(this.#result);
  }

  mark(result) {
    this.#result = result;
    const problemsOf = (input) => result.problems.filter((problem) => inputOf(problem) === input.field);
    const tabs = this.#offered.map((input) => ({ label: input.label, severity: severity(problemsOf(input)) }));
    this.#tabs.show(tabs, this.#offered.indexOf(this.#current));
    const colours = colourRanges(this.#editor.area.value, this.#current.format ?? (result.format || "yaml"));
    this.#editor.mark([...colours, ...problemsOf(this.#current)]);
    this.#nameGuess(result.format);
  }

  reveal(problem) {
    this.select(inputOf(problem));
    this.#editor.reveal(problem);
  }

  /** Shows in the menu which format Auto has found. */
  #nameGuess(format) {
    const [auto, ...formats] = byId("format").options;
    const guess = this.#doc.format === "auto" && formats.find((option) => option.value === format);
    auto.textContent = guess ? `Auto: ${guess.textContent}` : "Auto";
  }
}
