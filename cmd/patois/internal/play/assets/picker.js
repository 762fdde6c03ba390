// The header's choice of dialect, and its menu of the user's files, the drafts and the examples.
import { byId, element } from "./dom.js";
import { allDrafts, findDraft } from "./drafts.js";

/** Returns a short number that changes when a value does (FNV-1a). */
export function fingerprintOf(value) {
  let hash = 0x811c9dc5;
  for (const character of JSON.stringify(value)) hash = Math.imul(hash ^ character.codePointAt(0), 0x01000193);
  return hash;
}

/** Returns what a document is called: by its first template, or by the name in its export. */
export const nameOf = (doc) => String(doc.export ? doc.export.name || "export" : doc.templates[0].name);

export class Picker {
  #catalog;
  /** The states of the files that the command was started with. */
  own;

  /** onDialect gets a dialect's name, and onState the state that is chosen in the menu. */
  constructor(catalog, onDialect, onState) {
    this.#catalog = catalog;
    this.own = [catalog.start, ...(catalog.others ?? [])].filter(Boolean).map((doc) => ({
      doc,
      view: doc.export ? "html" : "text",
      title: `Your ${nameOf(doc)}`,
      fingerprint: fingerprintOf([doc, this.dialect(doc.dialect).declarations]),
    }));
    for (const { name, summary } of catalog.dialects) {
      const radio = element("input", { type: "radio", name: "dialect", value: name, onchange: () => onDialect(name) });
      byId("dialects").append(element("label", { title: summary }, radio, name));
    }
    byId("examples").onchange = (event) => {
      const { state } = event.target.selectedOptions[0];
      onState(findDraft(state.id) ?? state);
    };
  }

  dialect(name) {
    const found = this.#catalog.dialects.find((dialect) => dialect.name === name);
    if (!found) throw new Error(`unknown dialect ${name}`);
    return found;
  }

  /** Returns the user's own files if they are in a dialect, and else its first example. */
  firstState(name) {
    return this.#ownIn(name)[0] ?? this.#examplesIn(name)[0];
  }

  /** Returns the latest draft in a dialect, or in any for "". Where the user has files, it is one of those. */
  latestDraft(name) {
    const own = this.#ownIn(name);
    return allDrafts().find(({ doc, title }) => {
      const isOffered = this.#catalog.dialects.some((dialect) => dialect.name === doc.dialect);
      const isOfOwn = own.length === 0 || own.some((state) => state.title === title);
      return isOffered && isOfOwn && (name === "" || doc.dialect === name);
    });
  }

  /** Shows which dialect and which entry of the menu a state is. */
  show(current) {
    const { name, summary } = this.dialect(current.doc.dialect);
    for (const radio of byId("dialects").querySelectorAll("input")) radio.checked = radio.value === name;
    byId("summary").textContent = summary;
    const groups = {
      "Your files": this.#ownIn(name),
      Drafts: allDrafts().filter((draft) => draft.doc.dialect === name),
      Examples: this.#examplesIn(name),
    };
    const menu = byId("examples");
    menu.replaceChildren();
    for (const [label, states] of Object.entries(groups)) {
      if (states.length > 0) menu.append(element("optgroup", { label }, ...states.map(optionFor)));
    }
    const isCurrent = ({ state }) => (current.id ? state.id === current.id : !state.id && isSame(state, current));
    if (![...menu.options].some(isCurrent)) menu.prepend(optionFor(current));
    [...menu.options].find(isCurrent).selected = true;
  }

  #ownIn(name) {
    return this.own.filter((state) => state.doc.dialect === name);
  }

  #examplesIn(name) {
    return this.dialect(name).examples.map(({ title, html, document: doc }) => ({
      doc,
      view: html ? "html" : "text",
      title,
    }));
  }
}

/** Tells whether two states that are not drafts look alike. One from a link may bear an example's title. */
function isSame(a, b) {
  const textsOf = ({ title, doc }) => JSON.stringify([title, doc.data, doc.templates.map((file) => file.text)]);
  return textsOf(a) === textsOf(b);
}

function optionFor(state) {
  if (!state.id) return element("option", { state }, state.title);
  const when = { month: "short", day: "numeric", hour: "2-digit", minute: "2-digit" };
  return element("option", { state }, `Draft: ${state.title} (${new Date(state.savedAt).toLocaleString([], when)})`);
}
