// A text editor: a plain textarea, which keeps undo, input methods and screen readers, over a painted copy.
import { element } from "./dom.js";
import { paint, shift } from "./paint.js";

export class Editor {
  #area = element("textarea", { spellcheck: false, autocapitalize: "off", autocomplete: "off" });
  #copy = element("pre", { ariaHidden: "true" });
  #painted = "";
  #ranges = [];
  #lineEnd = "\n";

  constructor(host, onEdit) {
    host.append(element("div", { className: "editor" }, this.#copy, this.#area));
    this.#area.addEventListener("input", (event) => {
      this.mark(shift(this.#ranges, this.#painted, this.#area.value));
      this.#area.scrollTop = 0; // it scrolled itself before the copy had grown
      onEdit(this.#area.value.replaceAll("\n", this.#lineEnd));
      if (event.inputType === "insertLineBreak") this.#keepIndent();
    });
  }

  /** Shows a text. A textarea knows only line feeds, so CR LF is put back after each edit. */
  open(text, label, placeholder = "") {
    this.#lineEnd = text.includes("\r\n") ? "\r\n" : "\n";
    Object.assign(this.#area, { value: text, ariaLabel: label, placeholder });
    this.#area.setSelectionRange(0, 0);
    this.#area.closest("[role=tabpanel]").scrollTop = 0;
    this.mark([]);
  }

  /** Paints the text with these tokens and problems. */
  mark(ranges) {
    this.#ranges = ranges;
    this.#painted = this.#area.value;
    this.#copy.replaceChildren(paint(this.#painted, ranges));
    this.#area.ariaInvalid = String(ranges.some((range) => range.kind === "error"));
  }

  /** Selects a problem's word and brings it into view. */
  reveal({ from, to, line }) {
    this.#area.focus({ preventScroll: true });
    this.#area.setSelectionRange(from, to);
    this.#copy.children[line - 1]?.scrollIntoView({ block: "center" });
  }

  /** Types text at the caret. Only execCommand leaves a step that can be undone. */
  insert(text) {
    this.#area.focus();
    document.execCommand("insertText", false, text);
  }

  #keepIndent() {
    const previousLine = this.#area.value.slice(0, this.#area.selectionStart).split("\n").at(-2);
    const [indent] = previousLine.match(/^[ \t]*/);
    if (indent) this.insert(indent);
  }
}
