// Ties each control that has data-setting to the document's field of that name.

/** Shows a document's settings, and those controls that its dialect has. */
export function bindSettings(doc, onChange) {
  for (const control of document.querySelectorAll("[data-setting]")) {
    const property = control.type === "checkbox" ? "checked" : "value";
    control[property] = doc[control.dataset.setting];
    control.oninput = () => {
      doc[control.dataset.setting] = control[property];
      onChange();
    };
  }
  for (const node of document.querySelectorAll("[data-dialect]")) node.hidden = node.dataset.dialect !== doc.dialect;
}
