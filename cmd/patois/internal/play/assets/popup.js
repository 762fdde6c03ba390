// Places a box beside a place in an editor.

/** Shows a popup below a rectangle on the screen, or above it if there is no room. */
export function showPopup(popup, anchor) {
  const margin = 8;
  popup.hidden = false;
  popup.style.left = "0"; // where it has its whole width
  const { width, height } = popup.getBoundingClientRect();
  const fitsBelow = anchor.bottom + height + margin <= innerHeight;
  popup.style.left = `${Math.max(margin, Math.min(anchor.left - margin, innerWidth - width - margin))}px`;
  popup.style.top = `${fitsBelow ? anchor.bottom + 4 : Math.max(margin, anchor.top - height - 4)}px`;
}
