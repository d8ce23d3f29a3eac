// Numbers, sizes and commands as text.

/** @import { Value } from "./data.js" */
/** @import { Feature } from "./model.js" */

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

/**
 * The sizes that are not zero, on one line, with millimetres understood: "Ø8 · depth 12".
 * @param {Feature} feature
 */
export function sizesLine({ reported, reason }) {
  const sizes = [];
  for (const [name, value] of Object.entries(reported.params)) {
    if (typeof value !== "number" || value === 0) continue;
    const unit = reason.units[name];
    const text = valueText(value, unit === "mm" ? "" : unit);
    if (name === "diameter") sizes.unshift(`Ø${text}`);
    else sizes.push(`${name.replaceAll("_", " ")} ${text}`.replace(" diameter ", " Ø"));
  }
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
 * A `swarf` command on a part, in which neither the part nor a value can be taken for an option.
 * @param {string} command
 * @param {{file: string, arguments: string[]}} source
 * @param {Record<string, string>} options
 */
export function commandLine(command, source, options) {
  const words = ["swarf", command, /^-./.test(source.file) ? `./${source.file}` : source.file];
  for (const [option, value] of Object.entries(options)) {
    words.push(...(value.startsWith("-") ? [`--${option}=${value}`] : [`--${option}`, value]));
  }
  return [...words, ...source.arguments].map(shellWord).join(" ");
}
