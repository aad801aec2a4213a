// For the player's modules, which the kernel holds as plain JavaScript.

const { defineConfig } = require('eslint/config');
const { configs } = require('typescript-eslint');

const BROWSER = `AbortController Blob CustomEvent DecompressionStream MutationObserver ResizeObserver
  Response addEventListener clearTimeout document getComputedStyle innerHeight innerWidth
  matchMedia requestAnimationFrame setTimeout window`;

module.exports = defineConfig(configs.strict, {
  languageOptions: {
    globals: Object.fromEntries(BROWSER.split(/\s+/).map((name) => [name, 'readonly'])),
  },
  rules: { curly: 'error', eqeqeq: 'error', 'no-undef': 'error', 'prefer-const': 'error' },
});
