// The line that says what has just happened, with at most one action such as Undo.
import { byId } from "./dom.js";

let timer;

/** Shows a message. One with an action, {label, run}, stays until it is dismissed or replaced. */
export function showNotice(message, action) {
  const button = byId("notice-action");
  clearTimeout(timer);
  byId("notice").hidden = false;
  byId("notice-text").textContent = message;
  byId("notice-close").onclick = hideNotice;
  button.hidden = !action;
  if (!action) {
    const readingTime = 2000 + 100 * message.length; // milliseconds
    timer = setTimeout(hideNotice, readingTime);
    return;
  }
  button.textContent = action.label;
  button.onclick = () => {
    hideNotice();
    action.run();
  };
}

export function hideNotice() {
  byId("notice").hidden = true;
}

/** Puts a text on the clipboard, and says so. What names the text, as in "the output". */
export async function copyText(text, what) {
  try {
    await navigator.clipboard.writeText(text);
    showNotice(`Copied ${what}.`);
  } catch {
    showNotice(`The browser refused to copy ${what}.`);
  }
}
