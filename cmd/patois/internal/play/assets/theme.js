// The button that overrides the system's light or dark, and remembers that.
import { byId } from "./dom.js";
import { readStored, writeStored } from "./storage.js";

const key = "patois-theme";

export function setUpTheme() {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const root = document.documentElement.dataset;
  const button = byId("theme");
  const isDark = () => (root.theme ? root.theme === "dark" : system.matches);

  function updateLabel() {
    button.title = isDark() ? "Light theme" : "Dark theme";
    button.ariaLabel = button.title;
  }

  root.theme = readStored(key) ?? "";
  button.onclick = () => {
    root.theme = isDark() ? "light" : "dark";
    writeStored(key, root.theme);
    updateLabel();
  };
  system.onchange = updateLabel;
  updateLabel();
}
