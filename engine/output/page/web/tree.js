// The list on the left: each body's interpretations, findings, undefined faces and features.
import { colourOf } from "./colours.js";
import { byId, fill, make, swatch } from "./dom.js";
import { counted, sizesLine } from "./words.js";

/** @import { BodyModel, Interaction, Item } from "./model.js" */
/** @import { State } from "./state.js" */

/** More findings or undefined groups than this start folded, so that the features stay in sight. */
const MOST_UNFOLDED = 4;

/** @param {Item} item */
export function titleOf(item) {
  if (item.kind === "feature" || item.kind === "finding") return item.reported.name;
  return item.kind === "stock" ? "Stock" : "Undefined";
}

/**
 * @param {BodyModel} body
 * @param {Item} item
 */
function subtitleOf(body, item) {
  if (item.kind === "feature") return sizesLine(item);
  if (item.kind === "finding") return item.reported.message;
  const surfaces = new Set(item.faces.map((face) => body.surfaces.get(face)));
  return `${counted(item.faces.length, "face")}: ${[...surfaces].join(", ")}`;
}

/**
 * @param {Element} entry
 * @param {boolean} open
 */
function unfold(entry, open) {
  const [, button, members] = entry.children;
  if (!button) return;
  button.ariaExpanded = String(open);
  members.toggleAttribute("hidden", !open);
}

export class Tree {
  #state;
  #element = byId("tree", HTMLElement);
  #filter = byId("filter", HTMLInputElement);
  /** @type {Map<Item, HTMLButtonElement>} */
  #rows = new Map();

  /** @param {State} state */
  constructor(state) {
    this.#state = state;
    state.on(["features"], () => this.#build());
    state.on(["selection"], () => this.#mark());
    this.#filter.oninput = () => this.#build();
    this.#element.onkeydown = (event) => this.#step(event);
    this.#build();
  }

  #build() {
    const focused = document.activeElement?.id;
    this.#rows.clear();
    fill(
      this.#element,
      this.#state.bodies.map((body, number) => this.#section(body, number)),
    );
    if (focused) document.getElementById(focused)?.focus();
    this.#mark();
  }

  /**
   * @param {BodyModel} body
   * @param {number} number
   */
  #section(body, number) {
    const choices = body.interactions.filter((interaction) => interaction.readings.length > 1);
    return make("section", {}, [
      this.#state.bodies.length > 1 && this.#bodyHeading(body, number),
      choices.length > 0 && make("h3", {}, ["Interpretations"]),
      ...choices.map((interaction, i) => this.#readings(interaction, `reading-${number}-${i}`)),
      this.#group("Findings", body, body.findings),
      this.#group("Undefined faces", body, body.undefinedGroups),
      this.#group("Features", body, body.roots),
      this.#group("Blank", body, body.stock.faces.length > 0 ? [body.stock] : []),
    ]);
  }

  /**
   * @param {BodyModel} body
   * @param {number} number
   */
  #bodyHeading(body, number) {
    const { name, kind, placements } = body.reported;
    const box = make("input", { type: "checkbox", checked: !this.#state.hiddenBodies.has(body) });
    box.onchange = () => this.#state.show(body, box.checked);
    const about = placements.length > 1 ? `${kind} × ${placements.length}` : kind;
    const label = [box, name || `Body ${number + 1}`, make("span", { className: "muted" }, [about])];
    return make("h2", {}, [make("label", { title: "Show this body" }, label)]);
  }

  /**
   * @param {Interaction} interaction
   * @param {string} id
   */
  #readings(interaction, id) {
    const buttons = interaction.readings.map((features, i) =>
      make(
        "button",
        {
          id: `${id}-${i}`,
          ariaPressed: String(i === interaction.chosen),
          title: features.map(titleOf).join(", then "),
          onclick: () => this.#state.interpret(interaction, i),
        },
        [i === 0 ? "Best" : String(i + 1)],
      ),
    );
    const features = interaction.readings[interaction.chosen];
    const swatches = features.slice(0, 8).map((feature) => swatch(feature.colour));
    return make("div", { className: "readings" }, [
      make("span", { className: "swatches", title: features.map(titleOf).join(", then ") }, swatches),
      make("div", { className: "segments" }, buttons),
    ]);
  }

  /**
   * @param {string} heading
   * @param {BodyModel} body
   * @param {Item[]} items
   */
  #group(heading, body, items) {
    const shown = items.filter((item) => this.#passesFilter(item));
    if (shown.length === 0) return undefined;
    const open = shown[0].kind === "feature" || shown.length <= MOST_UNFOLDED;
    const title = make("h3", {}, [heading, make("span", {}, [String(shown.length)])]);
    return make("details", { open }, [make("summary", {}, [title]), this.#list(body, shown)]);
  }

  /**
   * @param {Item} item
   * @returns {boolean}
   */
  #passesFilter(item) {
    const wanted = this.#filter.value.trim().toLowerCase();
    if (/^#?\d+$/.test(wanted)) return item.faces.includes(Number(wanted.replace("#", "")));
    if (item.kind !== "feature") return titleOf(item).toLowerCase().includes(wanted);
    const { name, type, family } = item.reported;
    const own = `${name} ${type} ${family} ${sizesLine(item)}`.toLowerCase().includes(wanted);
    return own || item.members.some((member) => this.#passesFilter(member));
  }

  /**
   * @param {BodyModel} body
   * @param {Item[]} items
   * @returns {HTMLElement}
   */
  #list(body, items) {
    return make(
      "ul",
      {},
      items.map((item) => this.#entry(body, item)),
    );
  }

  /**
   * @param {BodyModel} body
   * @param {Item} item
   */
  #entry(body, item) {
    const subtitle = subtitleOf(body, item);
    const row = make("button", { className: `row is-${item.kind}`, title: subtitle }, [
      swatch(colourOf(item)),
      make("span", {}, [titleOf(item)]),
      make("small", {}, [subtitle]),
    ]);
    row.onclick = () => this.#state.select(this.#state.selected?.item === item ? undefined : { body, item });
    this.#rows.set(item, row);
    const entry = make("li", {}, [row]);
    if (item.kind !== "feature" || item.members.length === 0) return entry;

    const fold = make("button", { className: "fold", title: "Members" }, [String(item.members.length)]);
    fold.onclick = () => unfold(entry, fold.ariaExpanded !== "true");
    entry.append(fold, this.#list(body, item.members));
    unfold(entry, false);
    return entry;
  }

  #mark() {
    this.#element.querySelector("[aria-current]")?.removeAttribute("aria-current");
    const row = this.#state.selected && this.#rows.get(this.#state.selected.item);
    if (!row) return;
    row.ariaCurrent = "true";
    for (let entry = row.closest("li"); entry; entry = entry.parentElement?.closest("li") ?? null) {
      unfold(entry, true);
    }
    row.closest("details")?.toggleAttribute("open", true);
    row.scrollIntoView({ block: "nearest" });
  }

  /** The arrow keys select the next and the previous row. @param {KeyboardEvent} event */
  #step(event) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    const rows = [...this.#rows.values()].filter((row) => row.checkVisibility());
    const next = rows[rows.findIndex((row) => row === event.target) + step];
    next?.focus();
    if (next && !next.ariaCurrent) next.click();
  }
}
