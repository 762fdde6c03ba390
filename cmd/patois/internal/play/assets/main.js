// Decides which state is open, and keeps it in the address and among the drafts. drafts.js describes a state.
import { draftOfAddress, noteDraft, stateOfAddress, writeAddress } from "./address.js";
import { fetchCatalog } from "./api.js";
import { setUpDividers } from "./dividers.js";
import { copyDocument } from "./document.js";
import { byId } from "./dom.js";
import { discardDraft, findDraft, saveDraft } from "./drafts.js";
import { documentsWith, listenForFiles, readFile, withPagesAsTemplates } from "./files.js";
import { copyText, hideNotice, showNotice } from "./notice.js";
import { fingerprintOf, nameOf, Picker } from "./picker.js";
import { setUpTheme } from "./theme.js";
import { Workbench } from "./workbench.js";

const workbench = new Workbench(onEdit, onPause);
/** The state in which each dialect was left. */
const leftIn = new Map();
/** The documents that this page has made and checked. They are edited in place, and have undo histories. */
const ownDocuments = new WeakSet();
/** The drafts that the browser has refused to store. */
const unstored = new Set();

let catalog;
let picker;
let state;
let hasUnsavedEdit = false;

/** Returns a state that may be edited: this one, or a copy of an example, a link or a stored draft. */
function editable(source) {
  if (ownDocuments.has(source.doc)) return source;
  const { declarations } = picker.dialect(source.doc.dialect);
  const doc = copyDocument(source.doc, declarations);
  ownDocuments.add(doc);
  return { projectFingerprint: fingerprintOf(declarations), ...source, doc };
}

function open(source) {
  const next = editable(source);
  if (state) {
    saveEdit();
    leftIn.set(state.doc.dialect, state);
  }
  state = next;
  hideNotice();
  showState();
  offerChangedProject();
  offerChangedFiles();
  return workbench.open(state.doc, picker.dialect(state.doc.dialect), state.view);
}

/** Opens a state as a step that Back undoes. */
function choose(next) {
  onPause();
  open(next);
  writeAddress(state, true);
}

function showState() {
  picker.show(state);
  byId("discard").disabled = !state.id;
}

function onEdit({ isNewEntry = false } = {}) {
  hasUnsavedEdit = true;
  if (!state.id) saveEdit();
  if (isNewEntry) writeAddress(state, true);
}

function onPause() {
  if (state.id && state.view !== workbench.view) hasUnsavedEdit = true;
  state.view = workbench.view;
  saveEdit();
  writeAddress(state, false);
}

function saveEdit() {
  if (!hasUnsavedEdit) return;
  hasUnsavedEdit = false;
  const { id } = state;
  keep(state);
  if (state.id === id) return;
  noteDraft(state.id);
  showState();
}

/** Saves a state as a draft, and says so once if the browser cannot store it. */
function keep(draft) {
  if (saveDraft(draft)) {
    unstored.delete(draft);
  } else if (!unstored.has(draft)) {
    unstored.add(draft);
    showNotice("The browser cannot store this draft. Discard old drafts, or download your work before you leave.");
  }
}

function discard() {
  saveEdit();
  const discarded = state;
  choose(picker.own.find(({ title }) => title === discarded.title) ?? picker.firstState(discarded.doc.dialect));
  discardDraft(discarded.id);
  unstored.delete(discarded);
  showState();
  const undo = () => {
    keep(discarded);
    choose(discarded);
  };
  showNotice("Discarded the draft.", { label: "Undo", run: undo });
}

/** Says so if the open draft was made with another project file, or with none. */
function offerChangedProject() {
  const { declarations } = picker.dialect(state.doc.dialect);
  if (!declarations || state.projectFingerprint === fingerprintOf(declarations)) return;
  const run = () => {
    const { doc, view, title, fingerprint } = state;
    choose({ doc: { ...doc, declarations }, view, title, fingerprint });
    onEdit();
  };
  showNotice("patois.yaml has changed since this draft was made.", { label: "Use it", run });
}

/** Says so if the open state was made from files that have changed since. */
function offerChangedFiles() {
  const own = picker.own.find(({ title }) => title === state.title) ?? picker.own[0];
  if (!own || state.fingerprint === undefined || state.fingerprint === own.fingerprint) return;
  const message =
    own.title === state.title
      ? `${nameOf(own.doc)}, or a file that it uses, has changed since this was opened.`
      : `patois play has been started with another file, ${nameOf(own.doc)}.`;
  showNotice(message, { label: "Open the file", run: () => choose(own) });
}

/** Opens files as new drafts, which leaves the open one as it is. */
async function openFiles(files) {
  let opened;
  try {
    opened = withPagesAsTemplates(await Promise.all(files.map(readFile)), state.doc.dialect);
  } catch (error) {
    showNotice(`Nothing was opened: ${error.message}`);
    return;
  }
  const hasTemplate = opened.some(({ kind }) => kind === "template" || kind === "export");
  const drafts = documentsWith(state.doc, opened).map((doc) =>
    editable({ doc, view: doc.export ? "html" : state.view, title: hasTemplate ? nameOf(doc) : state.title }),
  );
  choose(drafts[0]);
  drafts.forEach(keep);
  showState();
  writeAddress(state, false);
  if (!hasTemplate) workbench.showInput(opened[0].kind);
  const doubtful = opened.find((file) => file.doubt);
  if (doubtful) showNotice(`${doubtful.name}: ${doubtful.doubt}.`);
}

async function copyLink() {
  await writeAddress(state, false);
  if (location.hash) copyText(location.href, "the link");
  else showNotice("This is too large for a link.");
}

/** Opens what the command was started with. Without files, that is the latest draft or else an example. */
async function openFirst() {
  const dialect = catalog.start?.dialect || catalog.dialect;
  const draft = picker.latestDraft(dialect);
  if (draft && !catalog.start) return open(draft);
  await open(picker.firstState(dialect || catalog.dialects[0].name));
  if (draft) showNotice(`You have a draft of ${nameOf(draft.doc)}.`, { label: "Open it", run: () => choose(draft) });
}

/**
 * Opens the state of the address. After a reload that is its draft, which may be ahead of the fragment.
 * After Back it is the fragment, which may be an earlier version of the draft.
 */
async function openAddress({ isReload }) {
  try {
    const draft = draftOfAddress();
    const linked = isReload && draft ? null : await stateOfAddress();
    const isDraft = draft && (!linked || JSON.stringify(linked.doc) === JSON.stringify(draft.doc));
    if (isDraft) await open(draft);
    else if (linked) await open(linked);
    else await openFirst();
  } catch {
    await open(state ?? picker.firstState(catalog.dialect || catalog.dialects[0].name));
    workbench.showError("this link is damaged or cut short, so it was not opened");
  }
  writeAddress(state, false); // so that a reload knows which version of the files this is
}

function chooseDialect(name) {
  const left = leftIn.get(name);
  choose(findDraft(left?.id) ?? left ?? picker.latestDraft(name) ?? picker.firstState(name));
}

function listen() {
  addEventListener("popstate", () => openAddress({ isReload: false }));
  addEventListener("pagehide", saveEdit);
  addEventListener("beforeunload", (event) => {
    saveEdit();
    if (unstored.size > 0) event.preventDefault(); // the browser asks before it leaves
  });
  addEventListener("click", (event) => {
    if (!event.target.closest("#more summary")) byId("more").open = false;
  });
  byId("more").onkeydown = (event) => {
    if (event.key === "Escape") byId("more").open = false;
  };
  byId("share").onclick = copyLink;
  byId("discard").onclick = discard;
  listenForFiles(openFiles);
}

setUpTheme();
setUpDividers();
try {
  catalog = await fetchCatalog();
  picker = new Picker(catalog, chooseDialect, choose);
  listen();
  await openAddress({ isReload: true });
} catch (error) {
  workbench.showError(error.message);
}
