// Bundles the worker and its client, and lays them beside the kernel's WebAssembly.
const path = require('node:path');
const { rspack } = require('@rspack/core');

const shared = { ...require('./rspack.config'), mode: 'production', context: __dirname };
const folder = path.join(__dirname, '../../kernel/browser/target/web');

const worker = { ...shared, entry: { worker: './src/kernel/worker.ts' }, output: { path: folder } };
const client = {
  ...shared,
  entry: { client: './src/kernel/client.ts' },
  output: { path: folder, filename: 'client.js', module: true, library: { type: 'module' } },
};

rspack([worker, client], (error, stats) => {
  if (error ?? stats.hasErrors()) {
    console.error(error ?? stats.toString());
    process.exitCode = 1;
  }
});
