// What the user has chosen. The tree, the view and the panels change it, and listen to it.

/** @import { BodyModel, Interaction, Item } from "./model.js" */
/** @typedef {{body: BodyModel, item: Item, face?: number}} Selected */
/** @typedef {"selection" | "reveal" | "picks" | "features" | "visibility"} Change */

export class State {
  /** @type {Selected | undefined} */
  selected;
  /** @type {{body?: BodyModel, faces: Set<number>}} Faces to learn from, all on one body. */
  picks = { faces: new Set() };
  /** @type {Set<BodyModel>} */
  hiddenBodies = new Set();
  #events = new EventTarget();

  /** @param {BodyModel[]} bodies */
  constructor(bodies) {
    this.bodies = bodies;
  }

  /**
   * @param {Change[]} changes
   * @param {() => void} listener
   */
  on(changes, listener) {
    for (const change of changes) this.#events.addEventListener(change, listener);
  }

  /** @param {Selected} [selected] */
  select(selected) {
    this.selected = selected;
    this.#tell("selection");
  }

  /**
   * Selects what may be out of sight, and asks for it to be brought into view.
   * @param {Selected} selected
   */
  reveal(selected) {
    if (this.hiddenBodies.has(selected.body)) this.show([selected.body], true);
    this.select(selected);
    this.#tell("reveal");
  }

  /**
   * Selects the whole feature that holds the face. Each further call takes the next, and then their pieces.
   * @param {BodyModel} body
   * @param {number} face
   */
  selectFace(body, face) {
    const { all: owners } = body.choicesAt(face);
    const current = owners.findIndex((owner) => owner === this.selected?.item);
    const next = this.selected?.face === face ? (current + 1) % owners.length : Math.max(current, 0);
    this.select({ body, item: owners[next], face });
  }

  /**
   * @param {BodyModel} [body]
   * @param {number[]} faces
   */
  pick(body, faces = []) {
    this.picks = { body, faces: new Set(faces) };
    this.#tell("picks");
  }

  /**
   * @param {BodyModel} body
   * @param {number} face
   */
  togglePick(body, face) {
    const faces = this.picks.body === body ? [...this.picks.faces] : [];
    this.pick(body, faces.includes(face) ? faces.filter((other) => other !== face) : [...faces, face]);
  }

  /**
   * @param {Interaction} interaction
   * @param {number} reading
   */
  interpret(interaction, reading) {
    interaction.chosen = reading;
    this.bodies.find((body) => body.interactions.includes(interaction))?.update();
    this.selected = undefined;
    this.#tell("features");
    this.#tell("selection");
  }

  /**
   * @param {BodyModel[]} bodies
   * @param {boolean} shown
   */
  show(bodies, shown) {
    for (const body of bodies) {
      if (shown) this.hiddenBodies.delete(body);
      else this.hiddenBodies.add(body);
    }
    this.#tell("visibility");
  }

  /** @param {Change} change */
  #tell(change) {
    this.#events.dispatchEvent(new Event(change));
  }
}
