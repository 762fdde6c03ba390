// A document is all that the user edits; its fields are those of Document in Go.

const defaults = { dialect: "", data: "", format: "yaml", strict: false, page: "", url: "", trim: "nothing", flatScope: false };

/** Returns a complete copy of a document. It throws if the source, which may come from a link, is none. */
export function copyDocument(source) {
  const doc = { templates: source.templates.map(({ name, text }) => ({ name: String(name), text: String(text) })) };
  if (doc.templates.length === 0) throw new Error("a document needs a template");
  for (const [key, fallback] of Object.entries(defaults)) {
    doc[key] = (typeof source[key] === typeof fallback && source[key]) || fallback;
  }
  return doc;
}

/** Tells whether a problem lies in the data, which the server names with a leading slash. */
export const inData = (problem) => problem.file.startsWith("/data.");

/** Returns "error", "warning" or "" for the worst of some problems. */
export const severity = (problems) => ["error", "warning"].find((kind) => problems.some((p) => p.kind === kind)) ?? "";
