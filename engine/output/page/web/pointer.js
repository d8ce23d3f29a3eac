// Clicks and the tooltip in the 3D view.
import { byId, onToggle } from "./dom.js";
import { titleOf } from "./words.js";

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
  /** @type {PointerEvent | undefined} The press, for as long as it may still be a click. */
  let pressed;
  const follow = (/** @type {PointerEvent} */ { clientX, clientY }) => {
    if (pressed && Math.hypot(clientX - pressed.clientX, clientY - pressed.clientY) > CLICK_TRAVEL)
      pressed = undefined;
  };
  onToggle("picking", (on) => (picking = on));
  // A second finger is not primary, and makes a pinch of the first one's press.
  viewer.canvas.onpointerdown = (event) =>
    (pressed = event.isPrimary && event.button === 0 ? event : undefined);
  viewer.canvas.addEventListener("pointermove", follow);
  viewer.canvas.onpointerup = (event) => {
    follow(event);
    if (!pressed) return;
    pressed = undefined;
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

/**
 * @param {Viewer} viewer
 * @param {State} state
 */
export function showTooltips(viewer, state) {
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
    const names = hit.body.choicesAt(hit.face).wholes.map(titleOf).join(", ");
    const where = state.bodies.length > 1 ? ` · ${hit.body.whole.name}` : "";
    tooltip.textContent = `${names} · face ${hit.face}${where}`;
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
