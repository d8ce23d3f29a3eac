// The panel on the right: what is selected and why, or else the part as a whole.
import { colourOf } from "./colours.js";
import { byId, fill, make, swatch } from "./dom.js";
import { copyableCommand } from "./lesson.js";
import { checkedCondition, listing } from "./rule.js";
import { titleOf } from "./tree.js";
import { commandLine, counted, valueText } from "./words.js";

/** @import { PageData } from "./data.js" */
/** @import { Child } from "./dom.js" */
/** @import { BodyModel, Feature, Finding, Item } from "./model.js" */
/** @import { Selected, State } from "./state.js" */

/** @type {[string, Child[]][]} */
const CONTROLS = [
  ["Click", ["Select a face's feature"]],
  ["Shift-click", ["Pick faces to learn a rule from"]],
  ["Drag", ["Turn"]],
  ["Right-drag", ["Move"]],
  ["Wheel", ["Zoom"]],
  ["Esc", ["Clear the selection"]],
];

/**
 * Nothing if there is nothing to put under the heading.
 * @param {string} heading
 * @param {Child[]} children
 */
function under(heading, children) {
  return children.some(Boolean) ? [make("h3", {}, [heading]), ...children] : [];
}

/** @param {[string, Child[]][]} rows */
function table(rows) {
  const cells = rows.flatMap(([name, value]) => [make("dt", {}, [name]), make("dd", {}, value)]);
  return rows.length > 0 && make("dl", {}, cells);
}

/** @param {Child[]} children */
function remark(...children) {
  return make("p", { className: "muted" }, children);
}

/** @param {Finding} finding */
function findingCard({ reported }) {
  return make("div", { className: `finding ${reported.severity}` }, [
    make("b", {}, [`${reported.name} (${reported.severity})`]),
    make("p", {}, [reported.message]),
  ]);
}

/** @param {Feature} feature */
function sizeTable({ reported, reason }) {
  /** @type {[string, Child[]][]} */
  const rows = Object.entries(reported.params).map(([name, value]) => [
    name,
    [valueText(value, reason.units[name])],
  ]);
  if (reported.volume !== undefined) rows.push(["volume", [valueText(reported.volume, "mm3")]]);
  const directions = reported.tool_directions?.map((direction) => valueText(direction));
  if (directions) rows.push(["tool direction", [directions.join(" or ")]]);
  return table(rows);
}

export class Details {
  #state;
  #data;

  /**
   * @param {State} state
   * @param {PageData} data
   */
  constructor(state, data) {
    this.#state = state;
    this.#data = data;
    state.on(["selection"], () => this.#show());
    this.#show();
  }

  #show() {
    const { selected } = this.#state;
    const element = byId("details", HTMLElement);
    fill(element, selected ? this.#selection(selected) : this.#overview());
    element.scrollTop = 0;
  }

  #overview() {
    const { report, view } = this.#data;
    const { bodies } = this.#state;
    /** @type {Map<string, number>} */
    const families = new Map();
    for (const { reported } of bodies.flatMap((body) => body.roots)) {
      const family = reported.family || "other";
      families.set(family, (families.get(family) ?? 0) + 1);
    }
    const warnings = [...report.warnings, ...view.warnings];
    const only = bodies.length === 1 ? bodies[0].reported : undefined;
    return [
      make("h2", {}, [only ? only.name || "Body 1" : `${bodies.length} bodies`]),
      remark(report.file),
      ...under(
        "Warnings",
        warnings.map((text) => make("div", { className: "finding warning" }, [make("p", {}, [text])])),
      ),
      ...under("Features by family", [table([...families].map(([name, count]) => [name, [String(count)]]))]),
      ...under("Controls", [table(CONTROLS)]),
    ];
  }

  /** @param {Selected} selected */
  #selection(selected) {
    const { body, item, face } = selected;
    const others = face === undefined ? [] : body.ownersOf(face).filter((owner) => owner !== item);
    return [
      make("h2", {}, [swatch(colourOf(item)), titleOf(item)]),
      face !== undefined &&
        make("p", { id: "face" }, [
          `Face ${face}, ${body.surfaces.get(face)}`,
          ...others.flatMap((other) => ["; also in ", this.#link(body, other, face)]),
        ]),
      ...this.#about(selected),
    ];
  }

  /** @param {Selected} selected */
  #about({ body, item, face }) {
    if (item.kind === "feature") return this.#feature(body, item);
    const faces = under("Faces", this.#faceChips(body, item.faces));
    if (item.kind === "finding") {
      const links = item.features.map((feature) => make("p", {}, [this.#link(body, feature)]));
      return [remark(item.reported.rule), findingCard(item), ...under("Features", links), ...faces];
    }
    if (item.kind === "stock") return [remark("These faces lie on the blank's own surface."), ...faces];
    const source = { file: this.#data.report.file, arguments: this.#data.view.arguments };
    return [
      remark("No rule claims these faces. ", this.#pickLink(body, item, "Learn a rule from them")),
      ...faces,
      ...under("Nearest misses", [
        copyableCommand(commandLine("explain", source, { face: String(face ?? item.faces[0]) })),
      ]),
    ];
  }

  /**
   * @param {BodyModel} body
   * @param {Feature} feature
   */
  #feature(body, feature) {
    const { reported, reason, parent } = feature;
    const { verdict } = reason;
    const rule = this.#data.reasons.rules[reason.rule];
    const findings = body.findings.filter((finding) => finding.features.includes(feature));
    /** @type {[string, Child[]][]} */
    const bindings = verdict.bindings.map(({ name, faces, types, guide }) => [
      guide ? `${name} (guide)` : name,
      [...this.#faceChips(body, faces), make("span", { className: "muted" }, [` ${types}`])],
    ]);
    return [
      parent && make("p", {}, ["Member of ", this.#link(body, parent)]),
      rule.description && remark(rule.description),
      ...findings.map(findingCard),
      ...under("Sizes", [sizeTable(feature)]),
      make("h3", {}, ["Faces", this.#pickLink(body, feature, "Pick all")]),
      table(bindings),
      ...(verdict.repairs ?? []).map((repair) => remark(repair)),
      ...under("Conditions", verdict.conditions.map(checkedCondition)),
      ...under("Rule", [remark(reported.rule, verdict.mirrored && ", read from the back"), listing(rule)]),
    ];
  }

  /**
   * @param {BodyModel} body
   * @param {number[]} faces
   */
  #faceChips(body, faces) {
    return faces.map((face) => {
      const chip = make("button", { className: "chip", title: body.surfaces.get(face) }, [String(face)]);
      chip.ariaCurrent = String(face === this.#state.selected?.face);
      chip.onclick = (event) =>
        event.shiftKey ? this.#state.togglePick(body, face) : this.#state.selectFace(body, face);
      return chip;
    });
  }

  /**
   * @param {BodyModel} body
   * @param {Item} item
   * @param {number} [face]
   */
  #link(body, item, face) {
    const onclick = () => this.#state.select({ body, item, face });
    return make("button", { className: "link", onclick }, [titleOf(item)]);
  }

  /**
   * @param {BodyModel} body
   * @param {Item} item
   * @param {string} label
   */
  #pickLink(body, item, label) {
    const title = `Pick ${counted(item.faces.length, "face")}`;
    return make("button", { className: "link", title, onclick: () => this.#state.pick(body, item.faces) }, [
      label,
    ]);
  }
}
