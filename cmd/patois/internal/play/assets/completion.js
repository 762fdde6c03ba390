// The list of what can be typed at the caret. It opens as a name is typed, or on Ctrl+Space.
import { byId, element } from "./dom.js";
import { showPopup } from "./popup.js";

/** Typing one of these asks for completions. The server has none outside tags. */
const opensList = /[\p{L}\p{N}_.|/]$/u;
const typingPause = 60; // milliseconds

export class Completions {
  #editor;
  #fetchAt;
  #items = [];
  #selected = 0;
  #timer;
  #inFlight = new AbortController();

  /** fetchAt(offset, signal) returns the completions for the editor's text. */
  constructor(editor, fetchAt) {
    this.#editor = editor;
    this.#fetchAt = fetchAt;
    editor.area.ariaAutoComplete = "list";
    editor.area.setAttribute("aria-controls", "completion-list");
    editor.area.addEventListener("input", (event) => this.#onInput(event));
    editor.area.addEventListener("beforeinput", (event) => this.#beforeInput(event));
    editor.area.addEventListener("keydown", (event) => this.#onKey(event));
    editor.area.addEventListener("blur", () => this.close());
    editor.area.addEventListener("pointerdown", () => this.close());
    byId("completions").onmousedown = (event) => event.preventDefault(); // the editor keeps the focus
  }

  close() {
    this.#forget();
    byId("completions").hidden = true;
    this.#editor.area.removeAttribute("aria-activedescendant");
  }

  /** Drops the items and any request for them, since their ranges belong to the text as it was. */
  #forget() {
    clearTimeout(this.#timer);
    this.#inFlight.abort();
    this.#items = [];
    byId("completions").ariaBusy = "true";
  }

  /** Enter is taken here, since a phone's keyboard does not name its keys. */
  #beforeInput(event) {
    if (event.inputType !== "insertLineBreak" || this.#items.length === 0) return;
    event.preventDefault();
    this.#accept(this.#selected);
  }

  #onInput(event) {
    const isTyping = event.inputType.startsWith("insert") && opensList.test(event.data ?? "");
    const isErasing = event.inputType === "deleteContentBackward" && !byId("completions").hidden;
    if (event.inputType === "insertFromPaste" || !(isTyping || isErasing)) {
      this.close();
      return;
    }
    this.#forget(); // the list stays in sight until the next one comes
    this.#timer = setTimeout(() => this.#request({ isAskedFor: false }), typingPause);
  }

  #onKey(event) {
    if (event.isComposing) return;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const hasModifier = event.ctrlKey || event.metaKey || event.altKey;
    const isOpen = this.#items.length > 0 && !hasModifier && !event.shiftKey;
    if (event.key === " " && event.ctrlKey) {
      this.#request({ isAskedFor: true });
    } else if (isOpen && step) {
      this.#select((this.#selected + step + this.#items.length) % this.#items.length);
    } else if (isOpen && event.key === "Tab") {
      this.#accept(this.#selected);
    } else {
      if (hasModifier || /^(Escape|Arrow|Home|End|Page|F8)/.test(event.key)) this.close();
      return;
    }
    event.preventDefault();
  }

  async #request({ isAskedFor }) {
    this.#forget();
    this.#inFlight = new AbortController();
    const { signal } = this.#inFlight;
    const { value, selectionStart } = this.#editor.area;
    const items = await this.#fetchAt(selectionStart, signal).catch(() => []); // the render reports a failure
    if (signal.aborted) return;
    // Once a whole name is typed, Enter must break the line.
    const isTypedOut = !isAskedFor && items.some(({ label, from, to }) => label === value.slice(from, to));
    const anchor = items.length > 0 && this.#editor.rectangleAt(items[0].from);
    if (!anchor || isTypedOut) {
      this.close();
      return;
    }
    this.#items = items;
    byId("completions").ariaBusy = "false";
    byId("completion-list").replaceChildren(...items.map((item, i) => this.#option(item, i)));
    this.#select(0, anchor);
  }

  #option({ label, kind, detail }, i) {
    const option = element("li", { id: `completion-${i}`, role: "option", onclick: () => this.#accept(i) });
    option.append(element("span", {}, label), element("small", {}, detail || kind));
    return option;
  }

  #select(i, anchor = this.#editor.rectangleAt(this.#items[0].from)) {
    this.#selected = i;
    const options = [...byId("completion-list").children];
    options.forEach((option, index) => (option.ariaSelected = String(index === i)));
    byId("completion-doc").textContent = this.#items[i].doc;
    showPopup(byId("completions"), anchor);
    options[i].scrollIntoView({ block: "nearest" });
    this.#editor.area.setAttribute("aria-activedescendant", options[i].id);
  }

  #accept(i) {
    const item = this.#items[i];
    this.close();
    if (!item) return;
    this.#editor.insert(item.text, item.from, item.to);
    this.#editor.area.setSelectionRange(item.from + item.caret, item.from + item.caret);
  }
}
