// The two calls to the server.

async function call(path, options) {
  let response;
  try {
    response = await fetch(path, options);
  } catch (error) {
    throw error.name === "AbortError" ? error : new Error("the server does not answer; is patois play still running?");
  }
  if (!response.ok) throw new Error((await response.text()).trim());
  return response.json();
}

export const fetchCatalog = () => call("api/catalog");

/** Renders a document. Tree names the template whose parse tree is wanted, or is "". */
export const fetchRender = (doc, tree, signal) =>
  call("api/render", {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify({ ...doc, tree }),
    signal,
  });
