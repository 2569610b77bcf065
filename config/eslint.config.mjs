// The report's scripts share one page. Each names what it takes from the others in a `global` comment.
const browser = `Audio AudioContext Blob DOMParser DOMPoint DecompressionStream GainNode HTMLMediaElement IntersectionObserver
  OscillatorNode Response URL atob cancelAnimationFrame clearInterval document fetch ImageData localStorage location
  matchMedia performance requestAnimationFrame setInterval setTimeout window`;

const errors = `array-callback-return constructor-super eqeqeq for-direction getter-return no-cond-assign no-const-assign
  no-constant-binary-expression no-constant-condition no-dupe-class-members no-dupe-else-if no-dupe-keys no-empty no-eval
  no-global-assign no-loss-of-precision no-new-func no-redeclare no-self-assign no-self-compare
  no-sparse-arrays no-undef no-unreachable no-unsafe-negation no-unsafe-optional-chaining no-unused-private-class-members
  no-unused-vars no-useless-escape no-var prefer-const use-isnan valid-typeof`;

const each = (words, value) => Object.fromEntries(words.split(/\s+/).map((word) => [word, value]));

export default [
  {
    languageOptions: { ecmaVersion: 2023, sourceType: "script", globals: each(browser, "readonly") },
    rules: {
      ...each(errors, "error"),
      strict: ["error", "global"],
      // A label may hold anything, so no text ever becomes markup.
      "no-restricted-properties": ["error", ...["innerHTML", "outerHTML", "insertAdjacentHTML", "write"].map((property) => ({ property }))],
    },
  },
];
