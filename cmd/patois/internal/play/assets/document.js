// A document is all that the user edits; its fields are those of Document in Go.

const textFields = { dialect: "", data: "", format: "auto", page: "", url: "" };

/** The types of the switches. One that is null follows the command line and the declarations. */
const switchTypes = {
  strict: "boolean",
  escapeHTML: "boolean",
  engine: "string",
  trim: "string",
  flatScope: "boolean",
  wikiPage: "boolean",
};

/**
 * Returns a complete copy of a document, which gets the project's declarations unless it has its own.
 * It throws if the source, which may come from a link, is no document.
 */
export function copyDocument(source, projectDeclarations) {
  const doc = { templates: source.templates.map(copyFile) };
  if (doc.templates.length === 0) throw new Error("a document needs a template");
  for (const [key, fallback] of Object.entries(textFields)) {
    doc[key] = String(source[key] || fallback);
  }
  for (const [key, type] of Object.entries(switchTypes)) {
    const isSet = typeof source[key] === type && source[key] !== "";
    doc[key] = isSet ? source[key] : null;
  }
  doc.declarations = String(source.declarations ?? projectDeclarations);
  if (source.export) doc.export = { ...source.export };
  return doc;
}

function copyFile({ name, text, type }) {
  return { name: String(name), text: String(text), type: type ? String(type) : undefined };
}

/** Returns "data" or "declarations" for a problem that lies in one of them, and else "". */
export function inputOf(problem) {
  if (problem.file.startsWith("/data.")) return "data";
  return problem.file === "/patois.yaml" ? "declarations" : "";
}

/** The kinds of problem, the worst first. */
export const severities = ["error", "warning", "hint"];

/** Returns the kind of the worst of some problems, or "". */
export function severity(problems) {
  return severities.find((kind) => problems.some((problem) => problem.kind === kind)) ?? "";
}

/** In a Web Clipper export, the tabs are the note's content, name and path, and then its properties. */
export const firstPropertyTab = 3;

/** Returns the JSON of an export, as Web Clipper imports it. */
export function exportText(doc) {
  const [content, noteName, path] = doc.templates;
  const properties = doc.templates.slice(firstPropertyTab).map(({ name, text, type }) => ({
    name: name.replace(/:$/, ""),
    value: text.replaceAll('"', '\\"').replaceAll("\n", "\\n"), // Web Clipper escapes a value twice
    type,
  }));
  const parts = { noteContentFormat: content.text, properties, noteNameFormat: noteName.text, path: path.text };
  return JSON.stringify({ ...doc.export, ...parts }, null, "\t") + "\n";
}
