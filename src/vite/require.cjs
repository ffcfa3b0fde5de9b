// Vite 5 loads the configuration of a project without `"type": "module"` through `require`, and refuses an ES module.
/* eslint-disable @typescript-eslint/no-require-imports */
module.exports = require('./vite.js').default;
module.exports.default = module.exports;
