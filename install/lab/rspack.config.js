// The bundler strips the types itself, and JupyterLab supplies every import. So a build needs only
// the two `dependencies`; the rest is for `npm run lint`.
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
