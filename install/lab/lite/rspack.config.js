// Under the name of the package above, the two extensions would take each other's modules.
module.exports = { ...require('../rspack.config'), output: { uniqueName: 'stackbook-lite' } };
