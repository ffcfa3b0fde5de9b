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
