// Draws text with ranges. A range is {from, to, kind}, and its kind becomes a class.
import { element } from "./dom.js";

/** Longer text is drawn plain, since painting it would make typing lag. */
const longestPainted = 100_000;

/** Returns the text as numbered lines. Ranges may overlap. */
export function paint(text, ranges) {
  const lines = document.createDocumentFragment();
  if (text.length > longestPainted) {
    lines.append(text + "\n");
    return lines;
  }
  const classes = new Array(text.length + 1).fill("");
  for (const { from, to, kind } of ranges) {
    for (let i = from; i < Math.min(to, classes.length); i++) classes[i] += " " + kind;
  }
  let start = 0;
  for (const line of text.split("\n")) {
    lines.append(paintLine(line, classes.slice(start, start + line.length + 1)));
    start += line.length + 1;
  }
  return lines;
}

function paintLine(text, classes) {
  const line = element("div", { className: "line" });
  for (let from = 0, to = 1; from < text.length; to++) {
    if (to < text.length && classes[to] === classes[from]) continue;
    const run = text.slice(from, to);
    line.append(classes[from] ? element("span", { className: classes[from].trim() }, run) : run);
    from = to;
  }
  // A problem may point just past the end of its line.
  if (/error|warning/.test(classes.at(-1))) line.append(element("span", { className: classes.at(-1).trim() }, " "));
  return line;
}

/** Moves ranges along with an edit, so that colours hold still until the server answers. */
export function shift(ranges, before, after) {
  const shorter = Math.min(before.length, after.length);
  let at = 0;
  while (at < shorter && before[at] === after[at]) at++;
  const growth = after.length - before.length;
  const move = (offset) => Math.max(at, offset + growth);
  return ranges.map(({ from, to, kind }) => ({ from: from < at ? from : move(from), to: to <= at ? to : move(to), kind }));
}
