// Colours for data, declarations and pages. They go by look alone; templates get theirs from the server's lexers.
import { groupOf, namedPatterns } from "./dom.js";
import { longestPainted } from "./paint.js";

const number = /(?<=^|[\s[,:=;])-?\d[\d.:eE+-]*(?= *(?:$|[,;\t\]}#]))/;
const keyword = /(?<=^|[\s[,:=;])(?:true|false|null)(?= *(?:$|[,;\t\]}#]))/;
const string = /"(?:[^"\\\n]|\\.)*"|(?<!\w)'[^'\n]*'/;
const comment = /(?<=^|\s)#.*/;

const json = namedPatterns({ name: /"(?:[^"\\\n]|\\.)*"(?=\s*:)/, string, comment: /\/\/.*/, number, keyword });
const settings = namedPatterns({ comment, tag: /^\[.*\]/, name: /^[\w. -]+(?==)/, string, number, keyword });
const table = namedPatterns({ name: /(?<![^]).+/, string, number, delimiter: /[,;\t]/ }); // the name is line 1
const yaml = namedPatterns({
  comment,
  name: /(?=[\w$])(?<=^[ -]*|[{,] ?)[\w$.-]+(?: [\w.-]+)*(?=:(?:\s|$))/,
  string,
  number,
  keyword,
});
const html = namedPatterns({
  comment: /<!--[^]*?(?:-->|(?![^]))/,
  tag: /<[/!]?[\w:-]+|>/,
  name: /(?<=\s)[\w:-]+(?==["'])/,
  string: /(?<==)(?:"[^"]*"|'[^']*')/,
});

const patterns = { json, jsonc: json, jsonl: json, toml: settings, env: settings, csv: table, tsv: table, yaml, html };

/** Returns the ranges to paint in a text of some format. */
export function colourRanges(text, format) {
  if (!Object.hasOwn(patterns, format) || text.length > longestPainted) return [];
  return Array.from(text.matchAll(patterns[format]), (match) => ({
    from: match.index,
    to: match.index + match[0].length,
    kind: groupOf(match),
  }));
}
