// Joins the panes to each other and to the server, for the one document that is open.
import { fetchRender } from "./api.js";
import { inputOf } from "./document.js";
import { byId } from "./dom.js";
import { InputPane } from "./inputs.js";
import { ProblemList } from "./problems.js";
import { ReferenceViews } from "./reference.js";
import { ResultPane } from "./results.js";
import { Settings } from "./settings.js";
import { TemplatePane } from "./templates.js";

const typingPause = 80; // milliseconds

function failure(message) {
  return { failed: true, spans: {}, problems: [{ kind: "error", file: "", message }] };
}

export class Workbench {
  #doc;
  #onPause;
  #timer;
  #inFlight = new AbortController();
  #templates;
  #inputs;
  #settings;
  #results = new ResultPane(() => this.#renderSoon());
  #reference = new ReferenceViews((func) => this.#insertExample(func));
  #problems = new ProblemList((problem) => (inputOf(problem) ? this.#inputs : this.#templates).reveal(problem));

  /** onEdit hears of each change to the document at once, and onPause of any change when the typing pauses. */
  constructor(onEdit, onPause) {
    const edited = (options) => {
      onEdit(options);
      this.#renderSoon();
    };
    this.#onPause = onPause;
    this.#templates = new TemplatePane(edited, () => this.#renderSoon());
    this.#inputs = new InputPane(edited);
    this.#settings = new Settings(edited);
    this.#results.select("text");
    addEventListener("keydown", (event) => this.#onShortcut(event));
  }

  get view() {
    return this.#results.view;
  }

  /** Shows a document, which the panes then edit in place, and renders it. */
  open(doc, dialect, view) {
    clearTimeout(this.#timer);
    this.#doc = doc;
    this.#templates.open(doc, dialect.extension);
    this.#inputs.open(doc);
    this.#settings.open(doc, dialect);
    this.#reference.show(dialect);
    this.#results.clear();
    this.#results.select(view);
    return this.#render();
  }

  /** Brings the tab of "data", "page" or "declarations" to the front. */
  showInput(field) {
    this.#inputs.select(field);
  }

  showError(message) {
    this.#problems.show(failure(message));
  }

  #renderSoon() {
    this.#inFlight.abort(); // its positions belong to the text as it was
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#onPause();
      this.#render();
    }, typingPause);
  }

  async #render() {
    this.#inFlight.abort();
    this.#inFlight = new AbortController();
    const { signal } = this.#inFlight;
    const extras = {
      tree: this.view === "tree" ? this.#templates.current.name : "",
      note: this.view === "html",
      reference: this.view === "grammar" || this.view === "filters",
    };
    const result = await fetchRender(this.#doc, extras, signal).catch((error) => failure(error.message));
    if (signal.aborted) return;
    this.#templates.mark(result);
    this.#inputs.mark(result);
    this.#settings.show(result);
    this.#results.show(result);
    this.#problems.show(result);
    if (result.reference) this.#reference.show(result.reference);
  }

  #insertExample({ example, pageExample }) {
    const hasPage = this.#doc.page || this.#doc.url || this.#doc.export;
    this.#templates.editor.insert((hasPage && pageExample) || example);
  }

  #onShortcut(event) {
    if (event.key === "F8") {
      event.preventDefault();
      this.#problems.visit(event.shiftKey ? -1 : 1);
    } else if (event.key === "k" && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      this.#results.select("filters");
      this.#renderSoon();
      byId("search").focus();
      byId("search").select();
    }
  }
}
