// The dialog that asks for the name of a template or a property.
import { byId } from "./dom.js";

/**
 * Asks for a name, and passes it to onName unless the user cancels.
 * Objection returns why a name will not do, or "".
 */
export function askName({ label, suggestion, objection }, onName) {
  const dialog = byId("naming");
  const input = byId("name");
  byId("naming-label").textContent = label;
  input.value = suggestion;
  input.oninput = () => input.setCustomValidity(objection(input.value.trim()));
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
