import { describe, expect, it } from 'vitest';
import { appFrameLines, parseStack } from './parse-stack';

const short = (lines) =>
  parseStack(lines.join('\n')).map((f) => `${f.async ? 'async ' : ''}${f.name}|${f.url}|${f.line}|${f.column}`);

describe('parseStack', () => {
  it('reads V8, without the hook and built-in functions', () => {
    expect(
      short([
        'Error',
        '    at e.open (chrome-extension://abc/hook.js:1:200)',
        '    at Store.add [as plus] (http://localhost:5173/src/(shop)/cart.ts?t=1:12:5)',
        '    at Array.forEach (<anonymous>)',
        '    at http://localhost/@fs/a.js:3:4',
        '    at eval (webpack-internal:///./src/a.js:7:1)',
        '    at eval (eval at run (http://localhost/a.js:1:1), <anonymous>:2:9)',
        '    at async Promise.all (index 0)',
        '    at async Proxy.pay (http://localhost/a.js:9:2)',
      ]),
    ).toEqual([
      'add|http://localhost:5173/src/(shop)/cart.ts?t=1|12|5',
      '|http://localhost/@fs/a.js|3|4',
      '|webpack-internal:///./src/a.js|7|1',
      '|<anonymous>|2|9',
      'async pay|http://localhost/a.js|9|2',
    ]);
  });

  it('drops the frames of the relay’s script under its own address', () => {
    const lines = ['open@http://localhost:7867/__storescope/page.js?key=abc:1:200', 'add@http://localhost/page.js:2:3'];
    expect(short(lines)).toEqual(['add|http://localhost/page.js|2|3']);
  });

  it('reads Firefox', () => {
    expect(
      short([
        'open@<anonymous code>:1:200',
        'setup/add@http://localhost/@fs/cart.ts:12:5',
        'mapped/<@http://localhost/a.js:1:2',
        'useCart<@http://localhost/a.js:1:3',
        'setTimeout handler*@http://localhost/a.js:9:2',
        '',
      ]),
    ).toEqual([
      'add|http://localhost/@fs/cart.ts|12|5',
      '|http://localhost/a.js|1|2',
      'useCart|http://localhost/a.js|1|3',
      'async |http://localhost/a.js|9|2',
    ]);
  });

  it('bounds what a page can forge', () => {
    expect(parseStack('f@http://a/b.js:1:1\n'.repeat(100_000))).toHaveLength(200);
    expect(short([`    at ${' ('.repeat(1e6)}`, '    at f (a.js:0:0)', 'text'])).toEqual([]);
  });
});

it("gives the lines of the app's frames as they were printed", () => {
  const kept = ['at Store.add [as plus] (http://localhost/a.js:12:5)', 'at pay (a.js:9)'];
  const dropped = ['at e.open (chrome-extension://abc/hook.js:1:200)', 'at Array.forEach (<anonymous>)'];
  expect(appFrameLines(['Error', ...dropped, ...kept].join('\n    '))).toEqual(kept);
  expect(appFrameLines('open@<anonymous code>:1:200\nsetup/add@http://localhost/a.js:1:2\n')).toEqual([
    'setup/add@http://localhost/a.js:1:2',
  ]);
});
