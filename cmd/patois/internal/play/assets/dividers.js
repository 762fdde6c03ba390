// The dividers between the panes, which move with the pointer or the arrow keys and are remembered.
import { byId } from "./dom.js";
import { readStored, writeStored } from "./storage.js";

const keyStep = { ArrowLeft: -5, ArrowUp: -5, ArrowRight: 5, ArrowDown: 5 }; // percent

export function setUpDividers() {
  setUpDivider("column-divider", 50, (event, box) => (event.clientX - box.left) / box.width);
  setUpDivider("row-divider", 58, (event, box) => (event.clientY - box.top) / box.height);
}

/** The divider's place, in percent, goes to the CSS variable of its id. ShareAt gives the pointer's, from 0 to 1. */
function setUpDivider(id, usualPlace, shareAt) {
  const divider = byId(id);
  const main = divider.parentElement;

  function moveTo(percent) {
    const place = Math.min(Math.max(Math.round(percent * 10) / 10, 20), 80);
    main.style.setProperty(`--${id}`, `${place}%`);
    divider.ariaValueNow = place;
    writeStored(`patois-${id}`, place);
  }

  divider.onpointerdown = (event) => {
    event.preventDefault(); // a drag would select text
    divider.setPointerCapture(event.pointerId);
    main.classList.add("dragging");
  };
  divider.onlostpointercapture = () => main.classList.remove("dragging");
  divider.onpointermove = (event) => {
    if (divider.hasPointerCapture(event.pointerId)) moveTo(100 * shareAt(event, main.getBoundingClientRect()));
  };
  divider.ondblclick = () => moveTo(usualPlace);
  divider.onkeydown = (event) => {
    if (Object.hasOwn(keyStep, event.key)) moveTo(Number(divider.ariaValueNow) + keyStep[event.key]);
  };
  moveTo(Number(readStored(`patois-${id}`)) || usualPlace);
}
