// A row of tabs for one panel. It is one stop for the Tab key; arrows, Home and End move within it.
import { element } from "./dom.js";

export class Tabs {
  #list;
  #panel;
  #onSelect;
  #selected = 0;

  constructor(list, panel, onSelect) {
    this.#list = list;
    this.#panel = panel;
    this.#onSelect = onSelect;
    list.addEventListener("keydown", (event) => this.#move(event));
  }

  /** Shows tabs given as {label, severity}. Buttons are reused, so that focus stays where it is. */
  show(tabs, selected) {
    const buttons = this.#list.children;
    while (buttons.length > tabs.length) this.#list.lastChild.remove();
    tabs.forEach(({ label, severity = "" }, i) => {
      const button = buttons[i] ?? this.#add(i);
      const chosen = i === selected;
      if (button.textContent !== label) button.textContent = label;
      Object.assign(button, { className: severity, ariaSelected: String(chosen), tabIndex: chosen ? 0 : -1 });
    });
    this.#panel.setAttribute("aria-labelledby", buttons[selected].id);
    if (selected !== this.#selected) this.#scrollTo(buttons[selected]);
    this.#selected = selected;
  }

  /** Scrolls the row alone, where scrollIntoView would move the page too. */
  #scrollTo(button) {
    const row = this.#list.getBoundingClientRect();
    const tab = button.getBoundingClientRect();
    this.#list.scrollLeft += Math.min(tab.left - row.left, 0) + Math.max(tab.right - row.right, 0);
  }

  #add(i) {
    const button = element("button", { id: `${this.#list.id}-${i}`, role: "tab", onclick: () => this.#onSelect(i) });
    button.setAttribute("aria-controls", this.#panel.id);
    return this.#list.appendChild(button);
  }

  #move(event) {
    const buttons = [...this.#list.children];
    const at = buttons.indexOf(event.target);
    const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % buttons.length, Home: 0, End: -1 }[event.key];
    if (to === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    buttons.at(to).focus();
    buttons.at(to).click();
  }
}
