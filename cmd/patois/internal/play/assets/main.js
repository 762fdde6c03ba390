// Holds the document, and joins the panes to the server and the address bar.
import { copyLink, saveState } from "./address.js";
import { fetchCatalog, fetchRender } from "./api.js";
import { copyDocument, inData } from "./document.js";
import { byId } from "./dom.js";
import { decodeFragment } from "./fragment.js";
import { InputPane } from "./inputs.js";
import { Picker } from "./picker.js";
import { ProblemList } from "./problems.js";
import { showReference } from "./reference.js";
import { ResultPane } from "./results.js";
import { bindSettings } from "./settings.js";
import { TemplatePane } from "./templates.js";
import { setUpTheme } from "./theme.js";

const typingPause = 80; // milliseconds

const templates = new TemplatePane(changed);
const inputs = new InputPane(changed);
const results = new ResultPane(changed);
const problems = new ProblemList((problem) => (inData(problem) ? inputs : templates).reveal(problem));
const drafts = new Map(); // the state in which each dialect was left

let catalog, picker, doc, timer;
let inFlight = new AbortController();

const state = () => ({ doc, view: results.view });
const stateOf = (example) => ({ doc: example.document, view: example.html ? "html" : "text" });

/** Returns the title of the example that the document still equals, or "". */
function exampleTitle() {
  const text = JSON.stringify(doc);
  return picker.examples(doc.dialect).find((example) => JSON.stringify(copyDocument(example.document)) === text)?.title ?? "";
}

function open(next) {
  const copy = copyDocument(next.doc);
  const dialect = picker.dialect(copy.dialect);
  if (doc) drafts.set(doc.dialect, state());
  doc = copy;
  picker.show(doc.dialect, exampleTitle());
  templates.open(doc, dialect.extension);
  inputs.open(doc);
  bindSettings(doc, changed);
  showReference(dialect, (text) => templates.insert(text));
  results.clear();
  results.select(next.view);
  return render();
}

function choose(next) {
  open(next);
  saveState(state(), true);
}

function changed({ undoable = false } = {}) {
  inFlight.abort(); // its positions belong to the text as it was
  if (undoable) saveState(state(), true);
  clearTimeout(timer);
  timer = setTimeout(() => {
    picker.showTitle(exampleTitle());
    saveState(state(), false);
    render();
  }, typingPause);
}

async function render() {
  inFlight.abort();
  const { signal } = (inFlight = new AbortController());
  const tree = results.view === "tree" ? templates.current.name : "";
  const result = await fetchRender(doc, tree, signal).catch((error) => failure(error.message));
  if (signal.aborted) return;
  templates.mark(result);
  inputs.mark(result);
  results.show(result);
  problems.show(result);
}

function failure(message) {
  return { failed: true, spans: {}, problems: [{ kind: "error", file: "", message }] };
}

async function openAddress() {
  const first = stateOf(picker.examples(catalog.start?.dialect || catalog.dialect || catalog.dialects[0].name)[0]);
  try {
    await open(location.hash ? await decodeFragment(location.hash) : first);
  } catch {
    await open(first);
    problems.show(failure("this link is damaged or cut short, so it was not opened"));
  }
}

function onShortcut(event) {
  if (event.key === "F8") {
    problems.visit(event.shiftKey ? -1 : 1);
  } else if (event.key === "k" && (event.ctrlKey || event.metaKey)) {
    results.select("filters");
    byId("search").focus();
    byId("search").select();
  } else {
    return;
  }
  event.preventDefault();
}

setUpTheme();
results.select("text");
try {
  catalog = await fetchCatalog();
  picker = new Picker(
    catalog,
    (name) => choose(drafts.get(name) ?? stateOf(picker.examples(name)[0])),
    (example) => choose(stateOf(example)),
  );
  addEventListener("hashchange", openAddress);
  addEventListener("keydown", onShortcut);
  byId("share").onclick = () => copyLink(state());
  await openAddress();
} catch (error) {
  problems.show(failure(error.message));
}
