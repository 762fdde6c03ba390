// Opens the files that the user picks or drops, and saves a text as a file.
import { fetchOpened } from "./api.js";
import { byId, element } from "./dom.js";
import { toBase64 } from "./fragment.js";

const largestFile = 5 << 20; // in base64 it must fit in a request

/** Passes to onFiles each list of files that is picked with the Open button or dropped on the page. */
export function listenForFiles(onFiles) {
  const input = byId("files");
  byId("open").onclick = () => input.click();
  input.onchange = () => {
    onFiles([...input.files]);
    input.value = ""; // so that the same file can be picked again
  };
  addEventListener("dragover", (event) => {
    if (event.dataTransfer.types.includes("Files")) event.preventDefault();
  });
  addEventListener("drop", (event) => {
    if (event.dataTransfer.files.length === 0) return;
    event.preventDefault();
    onFiles([...event.dataTransfer.files]);
  });
}

/** Returns a file's name with what the server makes of it. */
export async function readFile(file) {
  if (file.size > largestFile) throw new Error(`${file.name} is larger than ${largestFile >> 20} MiB`);
  const content = toBase64(new Uint8Array(await file.arrayBuffer()));
  return { name: file.name, ...(await fetchOpened(file.name, content)) };
}

/** Only twig has a page. In any other dialect, an HTML file is taken for a template. */
export function withPagesAsTemplates(opened, dialect) {
  const comingDialect = opened.find((file) => file.dialect)?.dialect ?? dialect;
  if (comingDialect === "twig" || opened.some(({ kind }) => kind === "export")) return opened;
  return opened.map((file) => (file.kind === "page" ? { ...file, kind: "template" } : file));
}

/**
 * Returns the documents that files make of one: one, or one for each template in an export.
 * Each file replaces the part that it is for. Of several templates, the first is rendered.
 */
export function documentsWith(doc, opened) {
  const merged = { ...doc };
  const templates = opened.filter((file) => file.kind === "template");
  if (templates.length > 0) {
    merged.templates = templates.map(({ name, text }) => ({ name, text }));
    merged.dialect = templates[0].dialect ?? doc.dialect;
    merged.export = undefined;
  }
  const parts = opened.flatMap((file) => file.documents ?? []);
  if (parts.length > 0) {
    merged.dialect = parts[0].dialect;
    merged.data = ""; // its variables would hide those of the page
  }
  if (merged.dialect !== doc.dialect) merged.declarations = undefined;
  for (const { kind, text, format } of opened) {
    if (["data", "page", "declarations"].includes(kind)) merged[kind] = text;
    if (kind === "data") merged.format = format;
  }
  if (parts.length === 0) return [merged];
  return parts.map((part) => ({ ...merged, templates: part.templates, export: part.export }));
}

export function download(name, text) {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
