// Makes a list of controls one stop of the Tab key, within which the arrow keys, Home and End move.

export class TabStop {
  #list;
  #selector;
  /** @type {HTMLElement | undefined} */
  #current;

  /**
   * @param {HTMLElement} list
   * @param {string} selector Of the controls.
   * @param {(control: HTMLElement) => void} [arrive] Told when a key has moved to a control.
   */
  constructor(list, selector, arrive) {
    this.#list = list;
    this.#selector = selector;
    list.addEventListener("focusin", ({ target }) => {
      if (target instanceof HTMLElement && target.matches(selector)) this.moveTo(target);
    });
    list.addEventListener("keydown", (event) => {
      const next = this.#after(event);
      if (!next) return;
      event.preventDefault();
      if (next === event.target) return;
      next.focus();
      arrive?.(next);
    });
    this.reset();
  }

  /** For when the list has been filled anew. */
  reset() {
    const controls = this.#controls();
    for (const control of controls) control.tabIndex = -1;
    if (controls.length > 0) this.moveTo(controls[0]);
  }

  /** Makes it the control that Tab comes to. @param {HTMLElement} control */
  moveTo(control) {
    if (this.#current) this.#current.tabIndex = -1;
    this.#current = control;
    control.tabIndex = 0;
  }

  #controls() {
    return /** @type {HTMLElement[]} */ ([...this.#list.querySelectorAll(this.#selector)]);
  }

  /** @param {KeyboardEvent} event */
  #after({ key, target, defaultPrevented, altKey }) {
    const step = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1, Home: -Infinity, End: Infinity }[
      key
    ];
    if (!step || defaultPrevented || altKey) return undefined;
    const shown = this.#controls().filter((control) => control.checkVisibility());
    const place = shown.findIndex((control) => control === target) + step;
    return shown[Math.max(0, Math.min(place, shown.length - 1))];
  }
}
