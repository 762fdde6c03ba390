// A text editor: a plain textarea, which keeps input methods and screen readers, over a painted copy.
import { element } from "./dom.js";
import { UndoHistory } from "./history.js";
import { paint, shift } from "./paint.js";

/** For each object whose fields have been edited, what each field's tab remembers. */
const memories = new WeakMap();

function memoryOf(owner, field) {
  if (!memories.has(owner)) memories.set(owner, {});
  const fields = memories.get(owner);
  fields[field] ??= {
    history: new UndoHistory(),
    selection: [0, 0],
    scrollTop: 0,
    // A textarea knows only line feeds, so CR LF is put back after each edit.
    lineEnd: owner[field].includes("\r\n") ? "\r\n" : "\n",
  };
  return fields[field];
}

export class Editor {
  area = element("textarea", { spellcheck: false, autocapitalize: "off", autocomplete: "off" });
  #copy = element("pre", { ariaHidden: "true" });
  #panel;
  #onEdit;
  #owner;
  #field;
  #memory;
  #painted = "";
  #ranges = [];

  constructor(panel, onEdit) {
    this.#panel = panel;
    this.#onEdit = onEdit;
    panel.append(element("div", { className: "editor" }, this.#copy, this.area));
    this.area.addEventListener("input", (event) => this.#onInput(event));
    this.area.addEventListener("keydown", (event) => this.#onKey(event));
    this.area.addEventListener("beforeinput", (event) => this.#beforeInput(event));
  }

  /** Edits owner[field], with the caret and the undo history that it had when it was last open. */
  open(owner, field, label, placeholder = "") {
    if (this.#memory) {
      this.#memory.selection = [this.area.selectionStart, this.area.selectionEnd];
      this.#memory.scrollTop = this.#panel.scrollTop;
    }
    this.#owner = owner;
    this.#field = field;
    this.#memory = memoryOf(owner, field);
    this.#memory.history.endStep();
    Object.assign(this.area, { value: owner[field], ariaLabel: label, placeholder });
    this.area.setSelectionRange(...this.#memory.selection);
    this.mark([]);
    this.#panel.scrollTop = this.#memory.scrollTop;
  }

  /** Paints the text with these tokens and problems. */
  mark(ranges) {
    this.#ranges = ranges;
    this.#painted = this.area.value;
    this.#copy.replaceChildren(paint(this.#painted, ranges));
    this.area.ariaInvalid = String(ranges.some((range) => range.kind === "error"));
  }

  /** Selects a problem's word and brings it into view. */
  reveal({ from, to, line }) {
    this.area.focus({ preventScroll: true });
    this.area.setSelectionRange(from, to);
    this.#copy.children[line - 1]?.scrollIntoView({ block: "center" });
  }

  /** Replaces a range, or else the selection, as a step that can be undone. */
  insert(text, from = this.area.selectionStart, to = this.area.selectionEnd) {
    this.area.focus();
    this.area.setRangeText(text, from, to, "end");
    this.#memory.history.record(this.#painted, this.area.value, "");
    this.#commit();
  }

  /** Returns the rectangle on the screen of the character at an offset, or null if the text is not painted. */
  rectangleAt(offset) {
    const linesBefore = this.#painted.slice(0, offset).split("\n");
    const line = this.#copy.children[linesBefore.length - 1];
    if (!line) return null;
    let column = linesBefore.at(-1).length;
    const texts = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) {
      const text = texts.currentNode;
      if (column <= text.length) return rectangleOf(text, column, column);
      column -= text.length;
    }
    return line.getBoundingClientRect();
  }

  /** Returns the offset of the character at a point of the screen, or -1. */
  offsetAt(x, y) {
    const covers = (box) => x >= box.left && x < box.right && y >= box.top && y < box.bottom;
    const lines = [...this.#copy.children];
    const index = lines.findIndex((line) => covers(line.getBoundingClientRect()));
    if (index < 0) return -1;
    let offset = this.#painted.split("\n", index).reduce((sum, line) => sum + line.length + 1, 0);
    const texts = document.createTreeWalker(lines[index], NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) {
      for (let i = 0; i < texts.currentNode.length; i++, offset++) {
        if (covers(rectangleOf(texts.currentNode, i, i + 1))) return offset;
      }
    }
    return -1;
  }

  #onInput(event) {
    if (event.inputType === "insertLineBreak") this.#keepIndent();
    this.#memory.history.record(this.#painted, this.area.value, event.inputType);
    this.#commit();
  }

  #onKey(event) {
    if (!(event.ctrlKey || event.metaKey) || event.altKey) return;
    const key = event.key.toLowerCase();
    if (key === "z") this.#travel(event, event.shiftKey ? "redo" : "undo");
    else if (key === "y" && event.ctrlKey) this.#travel(event, "redo");
  }

  /** Takes over Undo and Redo from the browser's menus. */
  #beforeInput(event) {
    if (event.inputType === "historyUndo") this.#travel(event, "undo");
    else if (event.inputType === "historyRedo") this.#travel(event, "redo");
    else if (this.area.selectionStart !== this.area.selectionEnd) this.#memory.history.endStep();
  }

  /** Direction is "undo" or "redo". */
  #travel(event, direction) {
    event.preventDefault();
    const step = this.#memory.history[direction](this.area.value);
    if (!step) return;
    this.area.value = step.text;
    this.area.setSelectionRange(step.caret, step.caret);
    this.#commit();
    this.#copy.children[step.text.slice(0, step.caret).split("\n").length - 1]?.scrollIntoView({ block: "nearest" });
  }

  /** Passes the textarea's text on to the painted copy and to the document. */
  #commit() {
    this.mark(shift(this.#ranges, this.#painted, this.area.value));
    this.area.scrollTop = 0; // it scrolled itself before the copy had grown
    this.#owner[this.#field] = this.area.value.replaceAll("\n", this.#memory.lineEnd);
    this.#onEdit();
  }

  #keepIndent() {
    const caret = this.area.selectionStart;
    const previousLine = this.area.value.slice(0, caret).split("\n").at(-2);
    const [indent] = previousLine.match(/^[ \t]*/);
    this.area.setRangeText(indent, caret, caret, "end");
  }
}

function rectangleOf(textNode, from, to) {
  const range = document.createRange();
  range.setStart(textNode, from);
  range.setEnd(textNode, to);
  return range.getBoundingClientRect();
}
