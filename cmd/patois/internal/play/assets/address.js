// Keeps the address bar in step with the state. The fragment holds the state, and the history's entry its draft's id.
import { findDraft } from "./drafts.js";
import { decodeFragment, encodeFragment } from "./fragment.js";

let writing = Promise.resolve();

/** Counts the moves in the history. A write that a move has overtaken is dropped, since it was for another entry. */
let moves = 0;
addEventListener("popstate", () => moves++);

/** Writes a state to the address. With isNewEntry it makes an entry that Back returns from. */
export function writeAddress(state, isNewEntry) {
  const { doc, view, title, fingerprint } = state;
  const encoding = encodeFragment({ doc, view, title, fingerprint });
  const movesBefore = moves;
  writing = writing
    .then(async () => {
      const address = location.pathname + (await encoding);
      if (moves !== movesBefore) return;
      const { id } = state; // an edit may have made it a draft meanwhile
      if (isNewEntry) history.pushState({ id }, "", address);
      else history.replaceState({ id }, "", address);
    })
    .catch(console.warn); // a browser may ration changes to its history; the next one catches up
  return writing;
}

/** Notes a new draft's id at once, for a reload that comes before the fragment is written. */
export function noteDraft(id) {
  history.replaceState({ id }, "");
}

/** Returns the draft of the history's entry as it is now, or null. */
export function draftOfAddress() {
  return findDraft(history.state?.id);
}

/** Returns the state in the fragment, or null if there is none. It throws if the fragment is damaged. */
export async function stateOfAddress() {
  if (!location.hash) return null;
  const { doc, view, title, fingerprint } = await decodeFragment(location.hash);
  return { doc, view, title: String(title ?? "A link"), fingerprint };
}
