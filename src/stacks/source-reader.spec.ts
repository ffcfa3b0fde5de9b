import { afterEach, expect, it, vi } from 'vitest';
import { ConsentNeeded, SourceReader } from './source-reader';

function serve(respond = (url) => new Response(`text of ${url}`)) {
  const fetch = vi.fn(async (url) => respond(url));
  vi.stubGlobal('fetch', fetch);
  return fetch;
}

afterEach(() => vi.unstubAllGlobals());

it.each([
  ['https://shop.example.org', 'https://cdn.example.org/a.js'],
  ['https://shop.example.org', 'http://localhost:3000/a.js'],
  ['http://localhost:3000', 'https://cdn.example.org/a.js'],
  [undefined, 'http://localhost:3000/a.js'],
])('on %s, asks nothing of %s until the user allows it', async (page, url) => {
  const fetch = serve();
  const reader = new SourceReader(page);
  await expect(reader.read(url)).rejects.toBeInstanceOf(ConsentNeeded);
  expect(fetch).not.toHaveBeenCalled();
  reader.reset(new URL(url).origin);
  expect(await reader.read(url)).toBe(`text of ${url}`);
});

it("reads from the page's origin, and between local addresses", async () => {
  serve();
  expect(await new SourceReader('https://a.example.org').read('https://a.example.org/a.js')).toContain('a.js');
  expect(await new SourceReader('http://shop.test').read('http://localhost:5173/b.js')).toContain('b.js');
});

it("prefers DevTools' copy, which an edit since the page loaded has not changed", async () => {
  const fetch = serve();
  const script = 'a();\n//# sourceMappingURL=a.map';
  const reader = new SourceReader('http://localhost', { copyOf: async () => script });
  expect(await reader.read('http://localhost/a.js')).toBe(script);
  expect(fetch).not.toHaveBeenCalled();
});

it('says why a file cannot be read', async () => {
  serve(() => new Response('', { status: 404 }));
  const { read } = new SourceReader('http://localhost');
  await expect(read('http://localhost/a.js')).rejects.toThrow('The server answered 404.');
  await expect(read('file:///a.js')).rejects.toThrow('It has no web address.');
});
