// Keeps a value in the URL's fragment: JSON, deflated, in base64url. A fragment never reaches a server.

const longestFragment = 1 << 20; // Chromium refuses a URL over 2 MiB
const largestValue = 16 << 20;

export function toBase64(bytes) {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

/** Returns the fragment for a value, or "" if it is too large for one. */
export async function encodeFragment(value) {
  const deflated = new Blob([JSON.stringify(value)]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(deflated).arrayBuffer());
  if (bytes.length > (longestFragment * 3) / 4) return "";
  return "#" + toBase64(bytes).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Returns the value in a fragment. It throws if that is damaged. */
export async function decodeFragment(fragment) {
  const binary = atob(fragment.slice(1).replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
  let size = 0;
  const sizeLimit = new TransformStream({
    transform(chunk, stream) {
      size += chunk.length;
      if (size > largestValue) throw new Error("the link holds too much");
      stream.enqueue(chunk);
    },
  });
  const inflated = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Response(inflated.pipeThrough(sizeLimit)).json();
}
