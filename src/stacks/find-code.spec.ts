import { expect, it } from 'vitest';
import { findCode } from './find-code';

it("finds every copy of a function in the app's own scripts", async () => {
  const files = {
    'http://a/cart.js': 'export default {\r\n  add(s) { s.n++ } }',
    'http://a/user.js': 'add(s) { s.n++ }',
    'http://a/node_modules/x/x.js': 'add(s) { s.n++ }',
  };
  const read = async (url) => files[url] ?? Promise.reject(new Error('Gone.'));
  expect(await findCode(['add(s) { s.n++ }'], ['http://a/gone.js', ...Object.keys(files)], read)).toMatchObject([
    { url: 'http://a/cart.js', line: 2, column: 3 },
    { url: 'http://a/user.js', line: 1, column: 1 },
  ]);
});

it('follows imports, and lazy ones only while the code is missing', async () => {
  const files = {
    'http://a/main.js': `import './near.js'; import 'vue'; import('/lazy.js'); // import './comment.js'`,
    'http://a/near.js': `export * from './main.js'; near()`,
    'http://a/lazy.js': `import x from './far.js';`,
    'http://a/far.js': 'far()',
  };
  const search = async (code) => {
    const asked = [];
    const places = await findCode([code], ['http://a/main.js'], async (url) => (asked.push(url), files[url]));
    return [places.map(({ url }) => url), asked];
  };
  expect(await search('near()')).toEqual([['http://a/near.js'], Object.keys(files).slice(0, 2)]);
  expect(await search('far()')).toEqual([['http://a/far.js'], Object.keys(files)]);
});
