// Tokenises rule files with the TextMate engine that VS Code uses.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

const extension = new URL("../../editors/vscode/", import.meta.url);
const standardRules = new URL("../../stdlib-rules/", import.meta.url);

/** @param {string} name @param {URL} folder */
const read = (name, folder) => readFileSync(new URL(name, folder), "utf8");

const { contributes } = JSON.parse(read("package.json", extension));

async function loadGrammar() {
  const [{ scopeName, path }] = contributes.grammars;
  const engine = createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm");
  await oniguruma.loadWASM(readFileSync(engine));
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async () => textmate.parseRawGrammar(read(path, extension), path),
  });
  const loaded = await registry.loadGrammar(scopeName);
  assert.ok(loaded);
  return loaded;
}

const grammar = await loadGrammar();

/**
 * Each token with its innermost scope, and how many scopes are left open.
 * @param {string} source
 */
function tokenise(source) {
  const tokens = [];
  let state = textmate.INITIAL;
  for (const line of source.split("\n")) {
    const result = grammar.tokenizeLine(line, state);
    state = result.ruleStack;
    for (const { startIndex, endIndex, scopes } of result.tokens) {
      const text = line.slice(startIndex, endIndex).trim();
      if (text) tokens.push({ text, line, scope: scopes[scopes.length - 1].replace(/\.swarf$/, "") });
    }
  }
  return { tokens, open: state.depth - 1 };
}

/** @param {string} source @param {Record<string, string>} expected The scope of each word's first use. */
function assertScopes(source, expected) {
  const { tokens } = tokenise(source);
  const found = Object.keys(expected).map((word) => [word, tokens.find(({ text }) => text === word)?.scope]);
  assert.deepEqual(Object.fromEntries(found), expected);
}

const files = readdirSync(standardRules).flatMap((pack) =>
  readdirSync(new URL(pack, standardRules))
    .filter((name) => name.endsWith(".rules"))
    .map((name) => `${pack}/${name}`),
);

test("every word of the standard rules has a scope, and every scope closes", () => {
  assert.ok(files.length > 10);
  for (const file of files) {
    const { tokens, open } = tokenise(read(file, standardRules));
    assert.equal(open, 0, file);
    const missed = tokens.filter(({ text, scope }) => /\w/.test(text) && /^(source|meta|invalid)/.test(scope));
    assert.deepEqual(missed, [], file);
  }
});

test("every statement of the standard rules is known by its first word", () => {
  const opening = /^ {0,2}(feature|check|predicate|let|table|pack|needs|family|on|where|(counter)?example) /;
  for (const file of files) {
    const { tokens } = tokenise(read(file, standardRules));
    const firsts = tokens.filter(({ text, line }) => opening.exec(line)?.[1] === text);
    assert.ok(firsts.length > 0, file);
    assert.deepEqual(firsts.filter(({ scope }) => !/^(keyword|storage)/.test(scope)), [], file);
  }
});

test("a profile rule", () => {
  assertScopes(
    `/// Collects oil.
    override feature oil_groove "Oil \\n groove" {
      family groove; on external
      before cylinder // a guide
      F1     optional torus concave | cone
      where width <= 3 mm and F1sx = F2.ex
      diameter = max(1.5e-3, tolerance)
      example internal (10, 30) ccw 2 (8, 28)
        spline (7, 20) to (8, 0)
        gives depth = 2 inch
    }`,
    {
      "/// Collects oil.": "comment.line.documentation",
      "// a guide": "comment.line.double-slash",
      override: "storage.modifier",
      oil_groove: "entity.name.type",
      Oil: "string.quoted.double",
      "\\n": "constant.character.escape",
      external: "constant.language",
      before: "keyword.other",
      F1: "variable.other.definition",
      optional: "storage.modifier",
      concave: "support.type",
      mm: "keyword.other.unit",
      F1sx: "variable.other",
      ex: "variable.other.member",
      diameter: "variable.other.property",
      max: "support.function",
      "1.5e-3": "constant.numeric",
      ccw: "keyword.other.stroke",
      spline: "keyword.other.stroke",
      gives: "keyword.control",
    },
  );
});

test("a graph rule, a definition, a table and a manifest", () => {
  assertScopes(
    `pack acme.milling 1.2.0
    predicate shallow(f: face) = f is cone and deep
    table seals { shaft mm, code
      20, "S-20" }
    feature slot {
      guide top plane in neighbours(
        inside)
      walls open chain of 3..6 any on base
      virtual 1 of walls at 90 deg
    }`,
    {
      "acme.milling": "entity.name.namespace",
      shallow: "entity.name.function",
      face: "support.type",
      cone: "support.type",
      deep: "variable.other",
      mm: "keyword.other.unit",
      guide: "keyword.other",
      top: "variable.other.definition",
      in: "keyword.operator.word",
      inside: "variable.other",
      chain: "storage.modifier",
      "3..6": "constant.numeric",
      base: "variable.other",
      at: "keyword.other",
    },
  );
});

test("what is left open while typing does not spoil the next rule", () => {
  assertScopes('feature one "One {\n  where max(a, \nfeature two {\n  family slot\n}', {
    two: "entity.name.type",
    slot: "constant.other.family",
  });
});

test("the extension's language has its configuration", () => {
  const [language] = contributes.languages;
  assert.equal(language.id, contributes.grammars[0].language);
  assert.equal(JSON.parse(read(language.configuration, extension)).comments.lineComment, "//");
});
