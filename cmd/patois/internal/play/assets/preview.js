// The frame that shows an output as a page. The output is untrusted: it is parsed into
// a document that runs and loads nothing, and shown only in a sandbox that allows nothing.
import { element } from "./dom.js";

export const parseHTML = (html) => new DOMParser().parseFromString(html, "text/html");

/** Returns the markup of a parsed page, whose links now scroll within it or do nothing. */
export function frameSource(page) {
  for (const base of page.querySelectorAll("base")) base.remove();
  for (const link of page.querySelectorAll("a, area")) {
    const target = (link.getAttribute("href") ?? link.getAttribute("xlink:href"))?.trim();
    if (target === undefined) continue;
    // A frame's relative links start from the playground's URL, which it may not load.
    const isInside = target.startsWith("#");
    link.setAttribute("href", "about:srcdoc" + (isInside ? target : "#patois-nowhere"));
    link.removeAttribute("target");
    if (!isInside && !link.hasAttribute("title")) link.setAttribute("title", target);
  }
  return "<!doctype html>" + page.documentElement.outerHTML;
}

/** Returns a new frame. A new srcdoc in an old frame would add an entry to the history. */
export function newFrame(source) {
  return element("iframe", { title: "The output as a page", sandbox: "", srcdoc: source });
}
