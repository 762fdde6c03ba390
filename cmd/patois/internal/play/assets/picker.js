// The header's choice of dialect and example.
import { byId, element } from "./dom.js";

export class Picker {
  #catalog;
  #examples = [];

  /** onDialect gets a dialect's name, and onExample an example. */
  constructor(catalog, onDialect, onExample) {
    this.#catalog = catalog;
    for (const { name, summary } of catalog.dialects) {
      const radio = element("input", { type: "radio", name: "dialect", value: name, onchange: () => onDialect(name) });
      byId("dialects").append(element("label", { title: summary }, radio, name));
    }
    byId("examples").onchange = (event) => onExample(this.#examples[event.target.selectedIndex - 1]);
  }

  dialect(name) {
    const found = this.#catalog.dialects.find((dialect) => dialect.name === name);
    if (!found) throw new Error(`unknown dialect ${name}`);
    return found;
  }

  /** Returns a dialect's examples, after the user's own files if they are in that dialect. */
  examples(name) {
    const { start } = this.#catalog;
    const own = start?.dialect === name ? [{ title: `Your ${start.templates[0].name}`, document: start }] : [];
    return [...own, ...this.dialect(name).examples];
  }

  show(name, title) {
    this.#examples = this.examples(name);
    for (const radio of byId("dialects").querySelectorAll("input")) radio.checked = radio.value === name;
    byId("summary").textContent = this.dialect(name).summary;
    const options = this.#examples.map((example) => element("option", {}, example.title));
    byId("examples").replaceChildren(element("option", { disabled: true }, "Examples"), ...options);
    this.showTitle(title);
  }

  /** Names the example that is open; "" stands for one that has been edited. */
  showTitle(title) {
    byId("examples").selectedIndex = 1 + this.#examples.findIndex((example) => example.title === title);
  }
}
