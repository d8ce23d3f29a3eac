// A rule's text, and its conditions with the values that they met.
import { make } from "./dom.js";

/** @import { Condition, RuleText } from "./data.js" */

const TOKEN_CLASSES = ["comment", "string", "keyword", "quantity"];
/** One group for each class. */
const TOKENS = new RegExp(
  [
    /(\/\/.*)/,
    /("(?:[^"\\]|\\.)*")/,
    /\b(feature|family|on|where|let|and|or|not|if|then|else|for|in|of|priority|(?:counter)?example)\b/,
    /\b(\d+(?:\.\d+)?(?: ?(?:mm|deg)\b)?)/,
  ]
    .map((pattern) => pattern.source)
    .join("|"),
  "g",
);

/** @param {string} line */
function highlighted(line) {
  const pieces = [];
  let done = 0;
  for (const match of line.matchAll(TOKENS)) {
    const className = TOKEN_CLASSES[match.slice(1).findIndex(Boolean)];
    pieces.push(line.slice(done, match.index), make("span", { className }, [match[0]]));
    done = match.index + match[0].length;
  }
  return [...pieces, line.slice(done)];
}

/** @param {RuleText} rule */
export function listing(rule) {
  const lines = rule.text.split(/\r?\n/).map((text, i) => {
    const line = make("span", {}, [...highlighted(text), "\n"]);
    line.dataset.line = String(rule.line + i);
    return line;
  });
  return make("pre", { className: "listing" }, lines);
}

/** @param {Condition} condition */
export function checkedCondition(condition) {
  const values = condition.values.map(({ expression, value, within }) =>
    make("code", { title: within ? `Inside ${within}` : "" }, [`${expression} = `, make("b", {}, [value])]),
  );
  return make("div", { className: "condition" }, [
    make("code", {}, highlighted(condition.text)),
    make("div", { className: "values" }, values),
  ]);
}
