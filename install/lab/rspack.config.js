// The bundler strips the types itself. JupyterLab supplies the extension's imports, and the site's
// editor has its own. So a build needs only the `dependencies`; the rest is for `npm run lint`.
module.exports = {
  resolve: { extensions: ['.ts', '.js', '.json'] },
  module: {
    rules: [
      {
        test: /\.ts$/,
        loader: 'builtin:swc-loader',
        options: { jsc: { parser: { syntax: 'typescript' }, target: 'es2022' } },
      },
    ],
  },
};
