// The answers of each tool, for a file. e2e/mcp.spec.ts has the built command and live pages.
import { rmSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { asApp } from '../behaviour/fixture';
import { PINIA } from '../pairs';
import { serveStores } from '../support/mcp-server';
import { openPage } from '../support/page';
import { ScriptedHistory } from '../support/scripted-history';

function shop() {
  const state = { n: 0, rows: [{ id: 7, score: 1 }], byId: new Map([[7, 'seven']]), 'a.b': { deep: { er: 1 } } };
  return new ScriptedHistory(state)
    .step('load', () => {}, { kind: 'action', payload: 'all', result: { ok: true }, act: 'click on button "Load"' })
    .step('add', (state) => state.n++, { cause: 1, payload: { by: 1 }, route: '/cart?coupon=5' })
    .step('insert', (state) => state.rows.unshift({ id: 8, score: 0 }))
    .step('score', (state) => (state.rows[1].score = 5), { error: new TypeError('Too high'), unrecorded: 'outside' })
    .step('add', (state) => state.n++);
}

const numbersIn = (text: string) => Array.from(text.matchAll(/^#(\d+)/gm), ([, number]) => Number(number));

describe('list_stores', () => {
  it('names each store apart, and a call has to choose among several', async () => {
    const stores = [
      { ...shop(), name: 'Vuex', url: 'http://localhost/a?b' },
      { ...shop(), name: 'Vuex', late: true },
    ];
    const { ask, refusal } = await serveStores([
      ...stores,
      { ...new ScriptedHistory({}, 'pinia'), name: 'Pinia at /' },
    ]);
    expect((await ask('list_stores')).split('\n')).toEqual([
      '3 stores:',
      '"Vuex": Vuex, 6 entries (#0 to #5), http://localhost/a',
      '  keys: n, rows, byId, "a.b"',
      '"Vuex (2)": Vuex, 6 entries (#0 to #5)',
      '  keys: n, rows, byId, "a.b"',
      '  Note: Recording began in a running app, so the earlier history is missing.',
      '"Pinia at /": Pinia, 1 entry (#0 to #0)',
    ]);
    for (const store of [undefined, 'cart', 'Vu']) {
      expect(await refusal('get_state', { store })).toContain('The stores are: "Vuex", "Vuex (2)", "Pinia at /".');
    }
    expect(await ask('get_state', { store: 'pinia' })).toBe('Store "Pinia at /": the state at #0 is\n{}');
  });

  it('follows a file that a new test run has written, or deleted', async () => {
    const { ask, refusal, write, path } = await serveStores(shop());
    const [, cursor] = (await ask('list_entries', { limit: 1 })).match(/cursor: "(.*)"/);
    await write(new ScriptedHistory({ n: 9 }));
    expect(await ask('get_state', { path: 'n' })).toMatch(/Note: This is a new history.*\n9$/);
    expect(await refusal('list_entries', { cursor })).toContain('from before a reload');
    writeFileSync(path, '{"n": 9}');
    expect(await ask('list_stores')).toContain('Note: The file is no recording.');
    await write(new ScriptedHistory({ n: 9 }));
    await ask('list_stores');
    rmSync(path);
    expect(await ask('get_state', { path: 'n' })).toMatch(/^.*\nNote: The file has been deleted.*\n9$/);
  });

  it('says in an error too that the history is new, and that the file has lost a store', async () => {
    const { ask, refusal, write } = await serveStores([shop(), { ...shop(), name: 'Other' }]);
    await ask('list_stores');
    await write(new ScriptedHistory({ m: 9 }));
    expect(await refusal('get_state', { store: 'Store', path: 'n' })).toMatch(/keys: m\nNote: This is a new history/);
    expect(await ask('get_state', { store: 'Store' })).not.toContain('new history');
    expect(await refusal('get_state', { store: 'Other' })).toContain('written again, without that store');
  });
});

describe('list_entries', () => {
  it('gives one line for each entry', async () => {
    const { ask } = await serveStores(shop());
    expect((await ask('list_entries', { filter: '-kind:base -insert' })).split('\n')).toEqual([
      'Store Store: 4 of 6 entries match, oldest first.',
      '#1 load "all"  (action, +0.010 s, 0.5 ms)',
      '#2 add {by: 1}  (mutation, +0.020 s, 0.5 ms, by #1)  n: 0 → 1',
      '#4 score  (mutation, +0.040 s, 0.5 ms, failed, not fully recorded)  rows[1].score: 1 → 5',
      '#5 add  (mutation, +0.050 s, 0.5 ms)  n: 1 → 2',
    ]);
  });

  it('goes through pages in either order', async () => {
    const assistant = await serveStores(shop());
    const pages = async (order) => (await assistant.pages('list_entries', { limit: '4', order })).map(numbersIn);
    expect(await pages('oldest')).toEqual([
      [0, 1, 2, 3],
      [4, 5],
    ]);
    expect(await pages('newest')).toEqual([
      [5, 4, 3, 2],
      [1, 0],
    ]);
  });

  it('says what is there in place of a wrong filter, argument or cursor', async () => {
    const { ask, refusal } = await serveStores(shop());
    expect(await refusal('list_entries', { filter: 'kind:x' })).toMatch(/kind: takes base, .*path:rows\[3\]/s);
    expect(await refusal('list_entries', { filter: '/(/' })).toContain('not a valid regular expression');
    for (const filter of ['path:rows[0].scroe', '-path:rows[0].scroe']) {
      expect(await refusal('list_entries', { filter })).toContain('rows[0] has these keys: id, score');
    }
    expect(await ask('list_entries', { filter: 'type:ad' })).toMatch(
      /0 of 6 .*\n.*labels: .* load, add, insert, score/,
    );
    expect(await refusal('list_entries', { query: 'add' })).toContain('"query"');
    expect(await refusal('list_entries', { limit: 0 })).toContain('limit');
    expect(await refusal('list_entries', { cursor: '3' })).toContain('not from a reply of this tool');
  });

  it('refuses a regular expression that would take hours, and goes on', async () => {
    const { ask, refusal } = await serveStores(shop().step(`${'1'.repeat(40)}!`));
    expect(await refusal('list_entries', { filter: '/(\\w|\\d)+$/' })).toContain('takes too long');
    expect(numbersIn(await ask('list_entries', { filter: '/^1+!/' }))).toEqual([6]);
  });
});

describe('get_entry', () => {
  it('has the payload, the outcome, the causes, the act and the diff', async () => {
    const { ask, refusal } = await serveStores(shop());
    expect((await ask('get_entry', { entry: '#2' })).split('\n')).toEqual([
      'Store Store: #2 add  (mutation, +0.020 s, 0.5 ms, by #1)',
      'payload: {by: 1}',
      'outcome: done',
      'cause of #2: #1 load "all"',
      'route: /cart',
      'act: click on button "Load"',
      'Changes (1):',
      '  n: 0 → 1',
      'No source line: it has no call stack.',
      'effects: not recorded',
    ]);
    expect(await ask('get_entry', { entry: 1 })).toMatch(
      /returned: \{ok: true\}.*n: 0 → 1.*caused \(1\):\n {2}#2 add/s,
    );
    expect(await ask('get_entry', { entry: 4 })).toMatch(
      /failed: new TypeError\("Too high"\).*#4 is not fully recorded/s,
    );
    expect(await refusal('get_entry', { entry: 6 })).toContain('has the entries #0 to #5');
    expect(await refusal('get_entry', { entry: 2, cursor: '1-changes-1' })).toContain('not from a reply about this');
  });

  it('points to what an async Pinia action wrote later', async () => {
    const history = new ScriptedHistory({ s: { n: 0 } }, 'pinia')
      .step('s/load', () => {}, { kind: 'action' })
      .step('s/load', (state) => state.s.n++, { kind: 'change', cause: 1 });
    expect(await (await serveStores(history)).ask('get_entry', { entry: 1 })).toContain(
      '  #2 s/load  s.n: 0 → 1\nIts changes are in the entries that it caused.',
    );
  });
});

describe('get_state', () => {
  it("takes no ellipsis of the app's for something left out", async () => {
    const { ask } = await serveStores(
      new ScriptedHistory({ text: '' }).step('wait', (state) => (state.text = 'Wait…')),
    );
    expect((await ask('get_state')) + (await ask('get_entry', { entry: 1 }))).not.toContain('left out');
  });

  it('reads any path at any entry, to a depth', async () => {
    const { ask } = await serveStores(shop());
    const read = async (args) => (await ask('get_state', args)).split('\n').slice(1);
    expect(await read({ path: 'n' })).toEqual(['2']);
    expect(await read({ path: 'n', entry: 0 })).toEqual(['0']);
    expect(await read({ path: 'byId.get(7)' })).toEqual(['"seven"']);
    expect(await read({ path: 'rows.length' })).toEqual(['2']);
    expect(await ask('get_state', { path: 'rows[id=7].score' })).toBe('Store Store: rows[1].score at #5 is\n5');
    expect(await read({ path: '["a.b"]', depth: 2 })).toEqual(['object with 1 key:', '  deep: {er: 1}']);
    expect(await read({ path: '["a.b"]', depth: 1 })).toEqual([
      'object with 1 key:',
      '  deep: {…1 key}',
      expect.stringContaining('left out'),
    ]);
    expect(await read({ depth: 0 })).toEqual(['{…4 keys}', 'A greater depth gives its members.']);
    expect(await read({ entry: 2, of: 'payload', path: 'by' })).toEqual(['1']);
    expect(await read({ entry: 4, of: 'result', path: 'message' })).toEqual(['"Too high"']);
  });

  it("names each of a Map's keys so that a path can reach it", async () => {
    const address = `/api/${'long/'.repeat(100)}`;
    const { ask } = await serveStores(
      new ScriptedHistory({
        map: new Map([
          [{ id: 1 }, 'a'],
          [address, 'b'],
        ]),
      }),
    );
    const [, step, key] = (await ask('get_state', { path: 'map' })).match(/ (\[#\d+\]) \{id: 1\}: "a"\n {2}(.*): "b"$/);
    expect(await ask('get_state', { path: `map${step}` })).toMatch(/\n"a"$/);
    expect(await ask('get_state', { path: `map.get(${key})` })).toMatch(/\n"b"$/);
  });

  it("reads the app's present, and not what it wrote in the past", async () => {
    const { ask } = await serveStores({ ...shop().step('add', (state) => (state.n = 9), { past: true }), present: 5 });
    expect(await ask('get_state', { path: 'n' })).toMatch(/n at #5 is\nNote: .*\n2$/);
    expect(await ask('who_changed', { path: 'n' })).toContain('At #5 it is 2');
  });

  it.for([
    ['m', 'the state has these keys: n, rows, byId, "a.b"'],
    ['rows[2].id', 'rows has 2 items, [0] to [1]'],
    ['byId[7]', 'byId is a Map, which .get(key) reads. Its keys are: 7'],
    ['n.value', 'n is 2, and has nothing inside'],
    ['rows[', 'That is not a path. A path is JavaScript from the root'],
  ])('says what is there in place of %s', async ([path, text]) => {
    const { refusal } = await serveStores(shop());
    for (const tool of ['get_state', 'who_changed']) expect(await refusal(tool, { path })).toContain(text);
  });

  it("has a Pinia store's private state", async () => {
    const page = asApp(openPage(PINIA), PINIA);
    page.run(() => {
      kit.install(kit.pinia());
      const store = Pinia.defineStore('s', () => {
        const hidden = Vue.ref(0);
        return { open: Vue.ref(1), n: Vue.computed(() => hidden.value), set: (n) => (hidden.value = n) };
      })();
      store.set(store.n + 4);
    });
    const { ask } = await serveStores({ recording: (await page.read()).recording });
    expect(await ask('get_state')).toContain('s: {open: 1, #n: 4}');
    expect(await ask('who_changed', { path: 's.#n' })).toMatch(/s\/set \[4\].*\n {2}s\.#n: 0 → 4/);
  });
});

describe('who_changed', () => {
  it('lists the writers, newest first, with before, after, cause and act', async () => {
    const { ask } = await serveStores(shop());
    expect((await ask('who_changed', { path: 'n' })).split('\n')).toEqual([
      'Store Store: 2 entries changed n, newest first. At #5 it is 2',
      '#5 add  (mutation, +0.050 s, 0.5 ms)',
      '  n: 1 → 2',
      '  no source line: it has no call stack',
      '#2 add {by: 1}  (mutation, +0.020 s, 0.5 ms, by #1)',
      '  n: 0 → 1',
      '  cause: #1 load "all"',
      '  act: click on button "Load"',
      '  no source line: it has no call stack',
    ]);
  });

  it('warns that several direct writes share one source line', async () => {
    const write = (state) => (state.n++, state.rows.pop());
    const { ask } = await serveStores(shop().step('Direct write', write, { kind: 'change' }));
    expect(await ask('who_changed', { path: 'rows', limit: 1 })).toContain("its source line is the first write's");
  });

  it('shows where two long strings begin to differ', async () => {
    const text = (word) => `${'tea '.repeat(500)}${word}${' leaf'.repeat(500)}`;
    const history = new ScriptedHistory({ text: text('green') }).step('edit', (state) => (state.text = text('black')));
    expect(await (await serveStores(history)).ask('who_changed', { path: 'text' })).toMatch(
      /text: …"a tea tea green leaf.* → …"a tea tea black leaf.*\(from offset 1990\)\n.*\n… marks what is left out/,
    );
  });

  it('follows an item, a value that has gone, and one that never changed', async () => {
    const { ask } = await serveStores(shop().step('drop', (state) => delete state.n));
    expect(numbersIn(await ask('who_changed', { path: 'rows[id=7]' }))).toEqual([4]);
    expect(await ask('who_changed', { path: 'rows', limit: 1 })).toContain('  rows[1].score: 1 → 5');
    expect(await ask('who_changed', { path: 'n' })).toMatch(/3 entries .* it is —\n#6 drop.*\n {2}n: 2 → —/);
    expect(await ask('who_changed', { path: 'byId.get(7)' })).toBe(
      'Store Store: no entry after #0 changed byId.get(7). At #6 it is "seven"',
    );
  });
});

it('changes no file', async () => {
  const { refusal } = await serveStores(shop());
  expect(await refusal('jump', { entry: 1 })).toContain('no app to change');
  expect(await refusal('dispatch', { type: 'add' })).toContain('no app to change');
});
