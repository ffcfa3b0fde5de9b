import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { editorAddress, fileAt } from './editor';

const PROJECT = { root: join(import.meta.dirname, '..'), base: '/shop/' };
const FILE = join(import.meta.dirname, 'editor.ts');
const WHOLE_PATH = pathToFileURL(FILE).pathname;

it.each([
  ['/shop/relay/editor.ts?t=17', FILE],
  ['/shop/relay/%65ditor.ts', FILE],
  [`/shop/@fs${WHOLE_PATH}`, FILE],
  [`/shop${WHOLE_PATH}`, FILE],
  ['/shop/relay', undefined],
  ['/shop/relay/none.ts', undefined],
  ['/shop/%', undefined],
  ['/shop/%00', undefined],
])('finds the file at %s', (path, file) => {
  expect(fileAt(`http://192.0.2.7:5173${path}`, PROJECT)).toBe(file);
});

it('passes on only numbers as the line and the column', () => {
  const query = new URLSearchParams({ url: 'http://localhost/shop/relay/editor.ts', line: '7 & x', column: '--x' });
  const { pathname, searchParams } = new URL(editorAddress(query, PROJECT)!, 'http://localhost');
  expect([pathname, searchParams.get('file')]).toEqual(['/shop/__open-in-editor', `${FILE}:7:1`]);
});
