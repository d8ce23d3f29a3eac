// Clicks and the tooltip in the 3D view.
import { byId, onToggle } from "./dom.js";
import { titleOf } from "./tree.js";

/** @import { State } from "./state.js" */
/** @import { Viewer } from "./viewer.js" */

/** A press that moves further than this, in pixels, turns the part and is no click. */
const CLICK_TRAVEL = 4;
/** How long the pointer rests, in milliseconds, before the face under it is looked up. */
const TOOLTIP_DELAY = 120;

/**
 * @param {Viewer} viewer
 * @param {State} state
 */
export function followClicks(viewer, state) {
  let picking = false;
  let pressed = { clientX: 0, clientY: 0 };
  onToggle("picking", (on) => (picking = on));
  viewer.canvas.onpointerdown = (event) => (pressed = event);
  viewer.canvas.onpointerup = (event) => {
    const travel = Math.hypot(event.clientX - pressed.clientX, event.clientY - pressed.clientY);
    if (event.button !== 0 || travel > CLICK_TRAVEL) return;
    const hit = viewer.faceAt(event);
    if (picking || event.shiftKey || event.ctrlKey || event.metaKey) {
      if (hit) state.togglePick(hit.body, hit.face);
    } else if (hit) {
      state.selectFace(hit.body, hit.face);
    } else {
      state.select();
    }
  };
}

/** @param {Viewer} viewer */
export function showTooltips(viewer) {
  const { canvas } = viewer;
  const tooltip = byId("tooltip", HTMLElement);
  let timer = 0;
  const hide = () => {
    clearTimeout(timer);
    tooltip.hidden = true;
  };
  const show = (/** @type {number} */ offsetX, /** @type {number} */ offsetY) => {
    const hit = viewer.faceAt({ offsetX, offsetY });
    if (!hit) return;
    tooltip.textContent = `${hit.body.ownersOf(hit.face).map(titleOf).join(", ")} · face ${hit.face}`;
    tooltip.hidden = false;
    tooltip.style.left = "0";
    tooltip.style.left = `${Math.min(offsetX + 14, canvas.clientWidth - tooltip.offsetWidth)}px`;
    tooltip.style.top = `${Math.min(offsetY + 18, canvas.clientHeight - tooltip.offsetHeight)}px`;
  };
  canvas.onpointerleave = hide;
  canvas.onpointermove = (event) => {
    hide();
    if (event.buttons === 0) timer = setTimeout(show, TOOLTIP_DELAY, event.offsetX, event.offsetY);
  };
}
