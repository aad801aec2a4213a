// Bundles the scripts of a site that run outside JupyterLab.
const path = require('node:path');
const { rspack } = require('@rspack/core');

const config = {
  ...require('../rspack.config'),
  mode: 'production',
  context: __dirname,
  entry: {
    'service-worker': './worker/service-worker.ts',
    'stackbook/first-page': './first-page.ts',
  },
  output: { path: path.join(__dirname, '../../stackbook/site/dist/root'), clean: true },
};

rspack(config, (error, stats) => {
  if (error ?? stats.hasErrors()) {
    console.error(error ?? stats.toString());
    process.exitCode = 1;
  }
});
