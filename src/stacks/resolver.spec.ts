import { expect, it, vi } from 'vitest';
import { foldLibraries } from './fold';
import { Resolver, unresolved } from './resolver';

const SCRIPT = 'http://localhost/assets/app.js';
const frame = (url = SCRIPT) => ({ url, line: 1, column: 1, name: 'e', async: false });
// The first column of the script is line 2, column 3 of the original.
const map = (fields = {}) =>
  JSON.stringify({
    version: 3,
    names: [],
    sources: ['../src/café.ts'],
    sourcesContent: ['function größe() {\n  commit();\n}'],
    mappings: 'AACE',
    ...fields,
  });
const linked = (text) => ({ [SCRIPT]: 'e()\n//# sourceMappingURL=app.map\n', 'http://localhost/assets/app.map': text });
const readerOf = (files) => vi.fn(async (url) => files[url] ?? Promise.reject(new Error('Gone.')));
const resolve = (files) => new Resolver(readerOf(files)).resolve(frame());

it.each([
  ['linked', linked(map())],
  ['guarded', linked(`)]}'\n${map()}`)],
  ['indexed', linked(`{"version":3,"sections":[{"offset":{"line":0,"column":0},"map":${map()}}]}`)],
  [
    'base64',
    { [SCRIPT]: `e()\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(map()).toString('base64')}` },
  ],
  ['escaped', { [SCRIPT]: `e()\n/*# sourceMappingURL=data:application/json,${encodeURIComponent(map())} */` }],
  [
    'contentless',
    { ...linked(map({ sourcesContent: [] })), 'http://localhost/src/café.ts': 'function größe() {\n  a;}' },
  ],
])('follows a %s map', async (_, files) => {
  expect(await resolve(files)).toMatchObject({ path: 'src/café.ts', line: 2, column: 3, name: 'größe' });
});

it('keeps the place that the browser gave, and says why', async () => {
  const place = { path: 'assets/app.js', line: 1, name: 'e' };
  expect(await resolve({})).toMatchObject({ ...place, problem: { error: { message: 'Gone.' } } });
  for (const text of ['<!doctype html>', 'null', '{}', map().slice(0, 40), map({ sources: 7 })]) {
    expect(await resolve(linked(text))).toMatchObject({
      ...place,
      problem: { what: 'the source map of assets/app.js' },
    });
  }
  for (const mappings of ['', 'AKAA', '!!!']) expect((await resolve(linked(map({ mappings })))).line).toBe(1);
});

it('reads each file once', async () => {
  const read = readerOf(linked(map()));
  const resolver = new Resolver(read);
  await Promise.all([resolver.resolve(frame()), resolver.resolve(frame())]);
  expect(read).toHaveBeenCalledTimes(2);
});

it('folds runs of library frames, those that a map ignores included', async () => {
  const ignored = await resolve(linked(map({ ignoreList: [0] })));
  const [vuex, app] = ['node_modules/vuex/a.js', 'src/a.js'].map((path) => unresolved(frame(`http://a/${path}`)));
  expect(foldLibraries([vuex, ignored, app, app, ignored]).map(({ summary }) => summary)).toEqual([
    '2 library frames in vuex',
    undefined,
    undefined,
    '1 library frame',
  ]);
});
