// The button that overrides the system's light or dark, and remembers that.
import { byId } from "./dom.js";

const key = "patois-theme";

export function setUpTheme() {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const root = document.documentElement.dataset;
  const isDark = () => (root.theme ? root.theme === "dark" : system.matches);
  const label = () => (byId("theme").textContent = isDark() ? "Light theme" : "Dark theme");

  root.theme = withStorage((storage) => storage.getItem(key)) ?? "";
  byId("theme").onclick = () => {
    root.theme = isDark() ? "light" : "dark";
    withStorage((storage) => storage.setItem(key, root.theme));
    label();
  };
  system.onchange = label;
  label();
}

/** A browser may refuse storage; the choice then lasts as long as the page. */
function withStorage(use) {
  try {
    return use(localStorage);
  } catch {
    return null;
  }
}
