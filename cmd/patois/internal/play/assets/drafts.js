// Keeps every state that has been edited, in the browser's storage.
//
// A state is {doc, view, title}, where the title names what the document was made from. One that was made
// from the user's files has their fingerprint, and projectFingerprint is that of the project file at the time.
// The first edit makes a state a draft, which adds id and savedAt.
import { readStored, storedKeys, writeStored } from "./storage.js";

const prefix = "patois-draft:";

/** The drafts that this page has edited, by id. They keep their undo histories, and need no storage. */
const inMemory = new Map();

/** Saves a state as a draft, and tells whether the browser has stored it. */
export function saveDraft(state) {
  // If another window has saved this draft meanwhile, both versions are kept.
  const stored = state.id && readStored(prefix + state.id);
  if (!state.id || isNewer(stored, state)) {
    inMemory.delete(state.id);
    state.id = crypto.randomUUID();
  }
  state.savedAt = Date.now();
  inMemory.set(state.id, state);
  return writeStored(prefix + state.id, state);
}

/** Returns the latest version of a draft, or null. */
export function findDraft(id) {
  const stored = readStored(prefix + id);
  const own = inMemory.get(id);
  if (own && !isNewer(stored, own)) return own;
  return stored?.doc?.templates ? stored : null;
}

/** Returns all drafts, the latest first. */
export function allDrafts() {
  const storedIds = storedKeys(prefix).map((key) => key.slice(prefix.length));
  const drafts = [...new Set([...inMemory.keys(), ...storedIds])].map(findDraft).filter(Boolean);
  return drafts.sort((a, b) => b.savedAt - a.savedAt);
}

export function discardDraft(id) {
  inMemory.delete(id);
  writeStored(prefix + id, null);
}

function isNewer(stored, state) {
  return Boolean(stored) && stored.savedAt > state.savedAt;
}
