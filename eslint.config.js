// ESLint's settings for all of the project's JavaScript. scripts/lint runs it.
import js from "@eslint/js";
import globals from "globals";

const PAGE = "engine/output/page/web/**";

export default [
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error", "no-eval": "error" } },
  { ignores: [PAGE], languageOptions: { globals: globals.node } },
  { files: [PAGE, "tests/output/page/**"], languageOptions: { globals: globals.browser } },
  {
    files: [PAGE],
    rules: {
      // Names from parts and rules must stay text.
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property })),
      ],
    },
  },
];
