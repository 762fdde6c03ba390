// Draws text with ranges. A range is {from, to, kind}, and its kind becomes a class.
import { element } from "./dom.js";
import { difference } from "./history.js";

/** Longer text is drawn plain, since painting it would make typing lag. */
export const longestPainted = 100_000;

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
  const pastEnd = classes.at(-1).trim();
  if (/error|warning|hint/.test(pastEnd)) line.append(element("span", { className: pastEnd }, " "));
  return line;
}

/** Moves ranges along with an edit, so that colours hold still until the server answers. */
export function shift(ranges, before, after) {
  const editedAt = difference(before, after).from;
  const growth = after.length - before.length;
  const move = (offset) => Math.max(editedAt, offset + growth);
  return ranges.map(({ from, to, kind }) => ({
    from: from < editedAt ? from : move(from),
    to: to <= editedAt ? to : move(to),
    kind,
  }));
}
