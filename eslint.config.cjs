const { configs } = require("@eslint/js");
const globals = require("globals");

// Pages have no build step, so these are plain scripts. One names what it shares with another in
// an `exported` or a `global` comment.
module.exports = [
  { ignores: [".venv/", "demo/", "build/"] },
  {
    files: ["templates/**/*.js"],
    languageOptions: { ecmaVersion: 2021, sourceType: "script", globals: globals.browser },
    rules: {
      ...configs.recommended.rules,
      eqeqeq: "error",
      "no-eval": "error",
      "no-implied-eval": "error",
      "no-new-func": "error",
      "no-var": "error",
      "prefer-const": "error",
    },
  },
];
