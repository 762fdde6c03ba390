// The calls to the server.

async function call(path, options) {
  let response;
  try {
    response = await fetch(path, options);
  } catch (error) {
    if (error.name === "AbortError") throw error;
    throw new Error("the server does not answer; is patois play still running?");
  }
  if (!response.ok) throw new Error((await response.text()).trim());
  return response.json();
}

function post(path, body, signal) {
  return call(path, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(body),
    signal,
  });
}

export const fetchCatalog = () => call("api/catalog");

/** Renders a document. Extras are what the open view needs: {tree, note, reference}. */
export const fetchRender = (doc, extras, signal) => post("api/render", { ...doc, ...extras }, signal);

/** Has the server decode a file, whose content is in base64, and tell its kind. */
export const fetchOpened = (name, content) => post("api/open", { name, content });

/** Returns what can be typed at a place, {file, offset}, in a document's templates. */
export const fetchCompletions = (doc, place, signal) => post("api/complete", { ...doc, ...place }, signal);

/** Returns the description of the word at a place, or null. */
export const fetchHover = (doc, place, signal) => post("api/hover", { ...doc, ...place }, signal);
