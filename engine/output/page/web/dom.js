// Making and finding elements. Strings become text nodes, never markup.

/** @typedef {Node | string | false | undefined} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {Child[]} children
 */
export function make(tag, properties = {}, children = []) {
  const element = document.createElement(tag);
  Object.assign(element, properties);
  fill(element, children);
  return element;
}

/**
 * Replaces an element's children.
 * @param {Element} element
 * @param {Child[]} children
 */
export function fill(element, children) {
  element.replaceChildren();
  for (const child of children) if (child) element.append(child);
}

/**
 * @template {HTMLElement} Kind
 * @param {string} id
 * @param {new () => Kind} kind
 */
export function byId(id, kind) {
  const element = document.getElementById(id);
  if (!(element instanceof kind)) throw new Error(`The page has no element "${id}".`);
  return element;
}

/** @param {string} colour */
export function swatch(colour) {
  const element = make("i", { className: "swatch" });
  element.style.background = colour;
  return element;
}

/**
 * Makes a button stay down until it is pressed again.
 * @param {string} id
 * @param {(on: boolean) => void} change
 */
export function onToggle(id, change) {
  const button = byId(id, HTMLButtonElement);
  button.onclick = () => {
    const on = button.ariaPressed !== "true";
    button.ariaPressed = String(on);
    change(on);
  };
}

/**
 * Nothing if there is nothing to put under the heading.
 * @param {string} heading
 * @param {Child[]} children
 */
export function under(heading, children) {
  return children.some(Boolean) ? [make("h3", {}, [heading]), ...children] : [];
}

/** @param {[string, Child[]][]} rows */
export function table(rows) {
  const cells = rows.flatMap(([name, value]) => [make("dt", {}, [name]), make("dd", {}, value)]);
  return rows.length > 0 && make("dl", {}, cells);
}

/** @param {Child[]} children */
export function remark(...children) {
  return make("p", { className: "muted" }, children);
}
