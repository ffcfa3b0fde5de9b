// The test's client fails any call whose reply is too large.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { runs, TIMEOUT } from '../programs/settings';
import { serveStores } from '../support/mcp-server';
import { ScriptedHistory } from '../support/scripted-history';

const range = (length: number) => Array.from({ length }, (_, index) => index);
const found = (texts: string[], pattern: RegExp) => Array.from(texts.join('\n').matchAll(pattern), ([, text]) => text);

it('gives every item of a long list, a long string and a long diff, page by page', async () => {
  const text = '😀"\\\n\u200b'.repeat(8000);
  const rows = range(1500).map((id) => ({ id, name: `Row ${id}`, tags: ['a', 'b'] }));
  const history = new ScriptedHistory({ rows, text, n: 1 });
  const assistant = await serveStores(history.step('rename', () => rows.forEach((row) => (row.name += '!'))));

  const outline = await assistant.ask('get_state');
  expect(outline).toMatch(
    /rows: \[\{id: 0, .*, …1450 more\]\n {2}text: ".*"…47000 more\n {2}n: 1\n… marks what is left out/,
  );
  const items = await assistant.pages('get_state', { path: 'rows' });
  expect(found(items, /^ {2}\d+: \{id: (\d+), name: "Row \d+!", tags: \["a", "b"\]\}$/gm).map(Number)).toEqual(
    range(1500),
  );
  const parts = await assistant.pages('get_state', { path: 'text' });
  expect(
    found(parts, /^(".*")$/gm)
      .map((part) => JSON.parse(part))
      .join(''),
  ).toBe(text);
  const changes = await assistant.pages('get_entry', { entry: 1 });
  expect(found(changes, /^ {2}rows\[(\d+)\]\.name: /gm).map(Number)).toEqual(range(1500));
  expect(await assistant.ask('who_changed', { path: 'rows' })).toContain('and 1,497 more changes, which get_entry has');
});

it('gives every entry and every store, whatever the limit', async () => {
  const history = new ScriptedHistory({ n: 0 }).step('all', () => {}, { kind: 'action' });
  for (const n of range(600)) history.step('add', (state) => state.n++, { payload: 'x'.repeat(n), cause: 1 });
  const others = range(300).map((n) => ({ ...new ScriptedHistory({ ['k'.repeat(100)]: 1 }), name: `Other ${n}` }));
  const assistant = await serveStores([history, ...others]);
  const numbers = async (tool, args, pattern = /^#(\d+)/gm) =>
    found(await assistant.pages(tool, { store: 'Store', ...args }), pattern).map(Number);

  expect(await numbers('list_entries', { limit: 1e6 })).toEqual(range(602));
  expect(await numbers('who_changed', { path: 'n', limit: 1e6 })).toEqual(range(602).slice(2).reverse());
  expect(await numbers('get_entry', { entry: 1 }, /^ {2}#(\d+) add/gm)).toEqual(range(602).slice(2));
  expect(found(await assistant.pages('list_stores'), /^"Other (\d+)"/gm).map(Number)).toEqual(range(300));
});

it("stays small, and lets the app's text start no line, whatever the text", { timeout: TIMEOUT }, async ({ task }) => {
  const piece = fc.constantFrom('x', '\nEVIL', '\u2028EVIL', '\r\u001b', '"\\', '😀', '\u{e0041}', '\ud83d');
  const text = fc.tuple(piece, fc.constantFrom(1, 60, 700, 9000)).map(([part, count]) => part.repeat(count));
  await fc.assert(
    fc.asyncProperty(text, text, text, fc.constantFrom(1, 4, 40), async (label, key, value, width) => {
      const wide = () => Object.fromEntries(range(width).map((n) => [key + n, [value, { [key]: value }]]));
      const history = new ScriptedHistory({ a: null, [key]: value });
      const fields = {
        note: label,
        act: value,
        route: value,
        watcher: label,
        stack: `Error\n    at ${label} (http://x/${key}:1:1)`,
      };
      for (const n of range(4)) {
        const cause = n || undefined;
        history.step(label, (state) => (state.a = n % 2 ? null : wide()), {
          ...fields,
          cause,
          payload: wide(),
          result: value,
        });
      }
      const { call } = await serveStores({ ...history, name: label, url: `http://x/${value}` });
      const calls = [
        ['list_stores'],
        ['list_entries'],
        ['list_entries', { filter: 'absent' }],
        ['list_entries', { filter: `path:${value}[` }],
        ['get_entry', { entry: 3 }],
        ['get_entry', { entry: 9 }],
        ['get_state', { entry: 3 }],
        ['get_state', { entry: 3, path: 'a' }],
        ['get_state', { entry: 3, path: 'a.absent' }],
        ['get_state', { store: value }],
        ['who_changed', { path: 'a' }],
      ];
      for (const [tool, args] of calls) {
        const { text } = await call(tool, args);
        expect(text).not.toMatch(/^\s*EVIL|[^\P{Cc}\n]|[\p{Cf}\p{Cs}\u2028]|did not fit/mu);
      }
    }),
    runs(25, task),
  );
});
