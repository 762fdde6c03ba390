// The dialog that asks for a template's name.
import { byId } from "./dom.js";

function objection(name, taken) {
  if (taken.includes(name)) return "Another template has this name.";
  if (name.split("/").some((part) => ["", ".", ".."].includes(part))) return "Use a relative path, such as partials/card.tpl.";
  return "";
}

/** Asks for a name that is not taken, and passes it to onName unless the user cancels. */
export function askName(suggestion, taken, onName) {
  const dialog = byId("naming");
  const input = byId("name");
  input.value = suggestion;
  input.oninput = () => input.setCustomValidity(objection(input.value.trim(), taken));
  input.oninput();
  byId("naming-cancel").onclick = () => dialog.close();
  input.form.onsubmit = (event) => {
    event.preventDefault();
    dialog.close();
    onName(input.value.trim());
  };
  dialog.showModal();
  input.setSelectionRange(0, suggestion.replace(/\.[^.]*$/, "").length);
}
