// Ties each control that has data-field or data-switch to the document's field of that name.

const valueProperty = (control) => (control.type === "checkbox" ? "checked" : "value");

export class Settings {
  #doc;
  /** What the command line and the declarations give the switches that the document leaves null. */
  #defaults = {};

  constructor(onEdit) {
    for (const control of document.querySelectorAll("[data-field]")) {
      control.oninput = () => {
        this.#doc[control.dataset.field] = control.value;
        onEdit();
      };
    }
    for (const control of document.querySelectorAll("[data-switch]")) {
      control.oninput = () => {
        const value = control[valueProperty(control)];
        const name = control.dataset.switch;
        this.#doc[name] = value === this.#defaults[name] ? null : value;
        onEdit();
      };
    }
  }

  /** Shows a document's settings, and those controls that its dialect has. */
  open(doc, dialect) {
    this.#doc = doc;
    for (const control of document.querySelectorAll("[data-field]")) control.value = doc[control.dataset.field];
    for (const node of document.querySelectorAll("[data-dialect]")) node.hidden = node.dataset.dialect !== doc.dialect;
    document.querySelector("[data-switch=escapeHTML]").parentElement.hidden = dialect.escapes || Boolean(doc.export);
    this.show({ defaults: {} });
  }

  show({ defaults = this.#defaults }) {
    this.#defaults = defaults;
    for (const control of document.querySelectorAll("[data-switch]")) {
      const name = control.dataset.switch;
      control[valueProperty(control)] = this.#doc[name] ?? defaults[name] ?? control.options?.[0].value ?? false;
    }
  }
}
