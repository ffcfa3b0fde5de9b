/** What each folder of src may import besides itself. docs/architecture.md gives the reasons. */
const MAY_IMPORT = {
  model: [],
  protocol: ['model'],
  hook: ['model', 'protocol'],
  content: ['protocol'],
  background: ['protocol'],
  formats: ['model'],
  panel: ['model', 'protocol', 'formats'],
  popup: ['model', 'protocol', 'formats'],
  node: ['model'],
  cli: ['model', 'protocol', 'formats', 'node'],
  playwright: ['model', 'protocol', 'formats', 'node'],
};

module.exports = {
  forbidden: [
    ...Object.entries(MAY_IMPORT).map(([folder, allowed]) => ({
      name: `${folder}-imports`,
      severity: 'error',
      from: { path: `^src/${folder}/` },
      to: { path: '^(src|demo|e2e|test|bench|scripts)/', pathNot: `^src/(${[folder, ...allowed].join('|')})/` },
    })),
    {
      name: 'no-packages-in-the-page',
      comment: "The hook runs inside other people's pages, so nothing that it reaches may be a package.",
      severity: 'error',
      from: { path: '^src/(hook|model)/' },
      to: { path: 'node_modules', reachable: true },
    },
    { name: 'no-cycles', severity: 'error', from: {}, to: { circular: true } },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    exclude: { path: '\\.spec\\.ts$' },
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default'] },
  },
};
