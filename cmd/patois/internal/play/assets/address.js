// Keeps the address bar in step with the state, and copies it on request.
import { byId } from "./dom.js";
import { encodeFragment } from "./fragment.js";

let writing = Promise.resolve();

/** Writes a state to the address. With undoable it makes an entry that Back returns from. */
export function saveState(state, undoable) {
  const encoding = encodeFragment(state);
  writing = writing.then(async () => {
    const address = location.pathname + (await encoding);
    history[undoable ? "pushState" : "replaceState"](null, "", address);
  }).catch(console.warn); // a browser may ration changes to its history; the next one catches up
  return writing;
}

export async function copyLink(state) {
  await saveState(state, false);
  const button = byId("share");
  try {
    if (location.hash) await navigator.clipboard.writeText(location.href);
    button.textContent = location.hash ? "Copied" : "Too large for a link";
  } catch {
    button.textContent = "Copy the address bar";
  }
  setTimeout(() => (button.textContent = "Copy link"), 2000);
}
