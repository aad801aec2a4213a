const { defineConfig } = require('eslint/config');
const { configs } = require('typescript-eslint');

module.exports = defineConfig(configs.strictTypeChecked, {
  languageOptions: { parserOptions: { projectService: true } },
});
