import { expect, it } from 'vitest';
import { frameLabel } from './frame-label';

it.each([
  ['http://localhost:5173/shop?x', 'http://localhost:5173', true, 'localhost:5173'],
  ['https://pay.example.org/form?token=1', 'https://pay.example.org', false, 'pay.example.org/form'],
  ['http://localhost/ad', 'null', false, 'localhost/ad (sandboxed)'],
  ['about:srcdoc', 'http://localhost', false, 'about:srcdoc'],
  ['data:text/html,<p>', 'null', false, 'data: frame'],
  ['file:///site/index.html', 'null', true, 'index.html'],
])('labels %s', (url, origin, isTop, label) => {
  expect(frameLabel({ url, origin, isTop })).toBe(label);
});
