// The undo history of one text. A browser has a single history for the whole page, which a change of tab ends.

/** Edits that follow each other within this many milliseconds can be undone as one. */
const pauseBetweenSteps = 1000;

/** Returns the edit that turns one text into another: {from, removed, inserted}. */
export function difference(before, after) {
  const shorter = Math.min(before.length, after.length);
  let from = 0;
  while (from < shorter && before[from] === after[from]) from++;
  let sameAtEnd = 0;
  while (sameAtEnd < shorter - from && before.at(-1 - sameAtEnd) === after.at(-1 - sameAtEnd)) sameAtEnd++;
  return {
    from,
    removed: before.slice(from, before.length - sameAtEnd),
    inserted: after.slice(from, after.length - sameAtEnd),
  };
}

function splice(text, from, removed, inserted) {
  return text.slice(0, from) + inserted + text.slice(from + removed.length);
}

export class UndoHistory {
  #done = [];
  #undone = [];
  #lastKind = "";
  #lastTime = 0;

  /** Notes an edit. Kind is the browser's name for it; keys of one kind in a row make one step. */
  record(before, after, kind) {
    if (before === after) return;
    const isKey = /^(insertText|insertCompositionText|deleteContent)/.test(kind);
    const continues = isKey && kind === this.#lastKind && Date.now() - this.#lastTime < pauseBetweenSteps;
    if (continues) {
      const { from, removed, inserted } = this.#done.pop();
      before = splice(before, from, inserted, removed);
    }
    this.#done.push(difference(before, after));
    this.#undone = [];
    this.#lastKind = kind;
    this.#lastTime = Date.now();
  }

  /** Makes the next edit a step of its own. */
  endStep() {
    this.#lastKind = "";
  }

  /** Returns {text, caret} as they were a step ago, or null. */
  undo(text) {
    return this.#reverse(text, this.#done, this.#undone);
  }

  /** Returns {text, caret} as they were before the last undo, or null. */
  redo(text) {
    return this.#reverse(text, this.#undone, this.#done);
  }

  #reverse(text, source, target) {
    if (source.length === 0) return null;
    const { from, removed, inserted } = source.pop();
    target.push({ from, removed: inserted, inserted: removed });
    this.endStep();
    return { text: splice(text, from, inserted, removed), caret: from + removed.length };
  }
}
