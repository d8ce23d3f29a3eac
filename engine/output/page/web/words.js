// Numbers, sizes and commands as text.

/** @import { Value } from "./data.js" */
/** @import { Feature, Item } from "./model.js" */

/** @type {Record<string, string>} */
const UNIT_SIGNS = { mm: " mm", deg: "°", mm2: " mm²", mm3: " mm³" };

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/**
 * To three decimals, as in swarf's tables.
 * @param {Value} value
 * @returns {string}
 */
export function valueText(value, unit = "") {
  const sign = UNIT_SIGNS[unit] ?? "";
  if (Array.isArray(value)) return `(${value.map((each) => valueText(each)).join(", ")})${sign}`;
  if (typeof value === "number") return Number(value.toFixed(3)) + sign;
  if (typeof value === "boolean") return value ? "yes" : "no";
  return value ?? "none";
}

/** @param {Item} item */
export function titleOf(item) {
  if ("reported" in item) return item.reported.name;
  if ("name" in item) return item.name;
  return item.kind === "stock" ? "Stock" : "Undefined";
}

/**
 * The numbers among its parameters that are not zero. Where a rule gives a width and a depth as the tool sees
 * them, the extents of the same names are left out.
 * @param {Feature} feature
 * @returns {[string, number][]}
 */
export function sizesOf({ reported: { params } }) {
  return Object.entries(params).flatMap(([name, value]) =>
    typeof value !== "number" || value === 0 || `groove_${name}` in params ? [] : [[name, value]],
  );
}

/**
 * Its sizes on one line, with millimetres understood: "Ø8 · depth 12".
 * @param {Feature} feature
 */
export function sizesLine(feature) {
  const sizes = [];
  for (const [name, value] of sizesOf(feature)) {
    const unit = feature.reason.units[name];
    const text = valueText(value, unit === "mm" ? "" : unit);
    if (name === "diameter") sizes.unshift(`Ø${text}`);
    else sizes.push(`${name.replaceAll("_", " ")} ${text}`.replace(" diameter ", " Ø"));
  }
  if (feature.reported.undercut) sizes.push("undercut");
  return sizes.join(" · ");
}

/**
 * One word of a POSIX shell.
 * @param {string} word
 */
function shellWord(word) {
  return /^[\w./:,+-][\w./:,+=-]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/**
 * A path that the user has typed, in which the shell may expand a leading `~/`.
 * @param {string} path
 */
function typedPath(path) {
  const [, home = "", rest] = /^(~[\w.-]*\/)?(.*)$/s.exec(path) ?? [];
  return home + (home && !rest ? "" : shellWord(rest));
}

/**
 * A `swarf` command on a part, in which neither the part nor a value can be taken for an option.
 * @param {string} command
 * @param {{file: string, arguments: string[]}} source
 * @param {Record<string, string>} options
 * @param {string[]} typedPaths The options whose values the user has typed as paths.
 */
export function commandLine(command, source, options, typedPaths = []) {
  const words = ["swarf", command, shellWord(/^-./.test(source.file) ? `./${source.file}` : source.file)];
  for (const [option, value] of Object.entries(options)) {
    if (value.startsWith("-")) words.push(shellWord(`--${option}=${value}`));
    else words.push(`--${option}`, typedPaths.includes(option) ? typedPath(value) : shellWord(value));
  }
  return [...words, ...source.arguments.map(shellWord)].join(" ");
}
