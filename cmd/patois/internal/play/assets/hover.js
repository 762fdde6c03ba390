// Describes the word that the pointer rests on, or with Ctrl+I the one at the caret.
import { byId, element } from "./dom.js";
import { showPopup } from "./popup.js";

const restingTime = 300; // milliseconds

export class Hover {
  #editor;
  #fetchAt;
  #timer;
  #inFlight = new AbortController();
  #shown = null;

  /** fetchAt(offset, signal) returns the description for the editor's text, or null. */
  constructor(editor, fetchAt) {
    this.#editor = editor;
    this.#fetchAt = fetchAt;
    editor.area.setAttribute("aria-describedby", "hover");
    editor.area.addEventListener("mousemove", (event) => this.#onMove(event));
    editor.area.addEventListener("keydown", (event) => this.#onKey(event));
    for (const type of ["mouseleave", "blur", "wheel"]) {
      editor.area.addEventListener(type, () => this.close(), { passive: true });
    }
  }

  close() {
    clearTimeout(this.#timer);
    this.#inFlight.abort();
    this.#shown = null;
    byId("hover").hidden = true;
    byId("hover").replaceChildren();
  }

  #onMove({ clientX, clientY, buttons }) {
    const offsetOfPointer = () => this.#editor.offsetAt(clientX, clientY);
    if (this.#shown) {
      const offset = offsetOfPointer();
      if (offset >= this.#shown.from && offset < this.#shown.to) return;
    }
    this.close();
    if (buttons === 0) this.#timer = setTimeout(() => this.#describe(offsetOfPointer()), restingTime);
  }

  #onKey(event) {
    this.close();
    if (event.key !== "i" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    this.#describe(this.#editor.area.selectionStart);
  }

  async #describe(offset) {
    if (offset < 0) return;
    this.#inFlight = new AbortController();
    const { signal } = this.#inFlight;
    const description = await this.#fetchAt(offset, signal).catch(() => null); // the render reports a failure
    const anchor = description && this.#editor.rectangleAt(description.from);
    if (signal.aborted || !anchor) return;
    this.#shown = description;
    const { title, doc, example, result, value } = description;
    const parts = [
      element("pre", {}, title),
      element("p", {}, doc),
      element("pre", { className: "sample" }, example && `${example}\n→ ${result}`),
      element("pre", { className: "sample" }, value),
    ];
    byId("hover").replaceChildren(...parts.filter((part) => part.textContent));
    showPopup(byId("hover"), anchor);
  }
}
