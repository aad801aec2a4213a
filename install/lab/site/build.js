// Bundles the scripts of a site that run outside JupyterLab.
const path = require('node:path');
const { rspack } = require('@rspack/core');

const shared = require('../rspack.config');

// The editor's packages have one author and one licence.
const copies = [
  { from: 'program/program.html' },
  { from: '../node_modules/@codemirror/view/LICENSE', to: 'stackbook/CodeMirror-LICENSE.txt' },
];

const config = {
  ...shared,
  module: { rules: [...shared.module.rules, { test: /\.(css|html)$/, type: 'asset/source' }] },
  plugins: [new rspack.CopyRspackPlugin({ patterns: copies })],
  optimization: { splitChunks: false },
  mode: 'production',
  context: __dirname,
  entry: {
    'service-worker': './worker/service-worker.ts',
    'stackbook/first-page': './first-page.ts',
    'stackbook/program': './program/index.ts',
  },
  output: { path: path.join(__dirname, '../../stackbook/site/dist/root'), clean: true },
};

rspack(config, (error, stats) => {
  if (error ?? stats.hasErrors()) {
    console.error(error ?? stats.toString());
    process.exitCode = 1;
  }
});
