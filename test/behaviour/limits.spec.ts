import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, it } from 'vitest';
import { valueAt } from '../../src/model/graph/path';
import { DEFAULT_LIMITS, UNWATCHED_LIMITS } from '../../src/protocol/messages';
import { VUEX4 } from '../pairs';
import { ANY, forEachPair } from './fixture';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

forEachPair(ANY, ({ pair, app, open, isDevelopment }) => {
  const limit = (limits) => app.command('configure', { limits: { ...DEFAULT_LIMITS, ...limits }, stacks: false });
  const add = (times) => app.run((times) => Array.from({ length: times }, () => write('add')), times);
  const counter = () => make({ n: 0 }, { add: (state) => state.n++ });

  it('folds the oldest entries into the base, says so, and still restores that', async () => {
    app.run(counter);
    await limit({ entries: 5 });
    add(20);
    const store = await app.jump(16);
    expect(store.states).toEqual([16, 17, 18, 19, 20].map((n) => `{n: ${n}}`));
    expect([store.entries[0].kind, store.status.reached, app.live()]).toEqual(['base', ['entries'], '{"n":16}']);
  });

  it('evicts neither the present nor the visited state', async () => {
    app.run(counter);
    await limit({ entries: 5 });
    add(3);
    await app.jump(1);
    add(20);
    await app.jump(1);
    expect(app.live()).toBe('{"n":1}');
    await app.command('backToPresent');
    expect(app.live()).toBe('{"n":3}');
    add(20);
    const store = await app.read();
    expect([store.entries.length, store.states.at(-1)]).toEqual([5, '{n: 23}']);
  });

  it('folds when the old values weigh too much', async () => {
    app.run(() => make({ text: '' }, { add: (state) => (state.text = `${Math.random()}`.padEnd(100_000)) }));
    await limit({ bytes: 500_000 });
    add(20);
    const { status, entries } = await app.read();
    expect(status.reached).toEqual(['bytes']);
    expect(entries.length).toBeGreaterThan(2);
    expect(entries.length).toBeLessThan(7);
  });

  it('keeps subtrees past the limit on objects by reference, and says so', async () => {
    app.run(() => make({ rows: [] }, { add: (state) => (state.rows = Array.from({ length: 50 }, () => ({ n: 1 }))) }));
    await limit({ objects: 20 });
    add(1);
    const live = app.live();
    await app.jump(0);
    const store = await app.command('backToPresent');
    expect([store.status.reached, app.live()]).toEqual([['objects'], live]);
    expect(store.state(1)).toMatch(/\{n: 1\}.*past the limit/);
  });

  it('audits a large state while idle, reports what Vue missed, and then rests', async () => {
    app.run(() => {
      const when = new Date(0);
      make({ when, n: 0, items: Array(40_000).fill(0) }, { add: (state) => (state.n++, when.setTime(1000)) });
      write('add');
    });
    expect((await app.read()).diff(1)).toEqual([['n', '0', '1']]);
    app.runTimers(200);
    const store = await app.read();
    expect(store.labels).toEqual(['add', 'Found afterwards']);
    expect(store.entry(2).changes).toMatchObject([{ before: 0, after: 1000, unnoticed: true }]);
    expect([store.entry(2).mistake, app.pendingTimers()]).toEqual([undefined, 0]);
  });

  it('follows an object that turns reactive inside a new one, in a large state', async () => {
    app.run(() => {
      const row = { n: 0 };
      const writes = { thaw: (state) => (state.box = { row }), add: (state) => state.box.row.n++ };
      make({ box: null, frozen: Object.freeze([row]), items: Array(12_000).fill(0) }, writes);
      write('thaw');
      write('add');
    });
    const store = await app.read();
    expect(store.diff(2)).toEqual([['box.row.n', '0', '1']]);
  });

  it('stops recording a store after a fault, says why, and leaves the app and other stores alone', async () => {
    app.run(counter);
    await app.read();
    app.run(() => {
      hook.stores[0].history.append = () => null.broken;
      write('add');
      write('add');
    });
    expect([app.live(), app.status().fault]).toEqual(['{"n":2}', expect.stringMatching(/^TypeError: .*broken/)]);
    await expect(app.jump(0)).rejects.toThrow('has stopped recording');
    app.run(counter);
    add(1);
    expect(app.status(1)).toMatchObject({ at: app.start + 1, refused: 0 });
  });

  it('lets a direct write through when the hook fails inside it', async () => {
    app.run(counter);
    await app.read();
    app.run(() => {
      hook.stores[0].recorder.entries.describeDirectWrite = () => null.broken;
      state().n = 7;
    });
    expect([app.live(), app.status().fault]).toEqual(['{"n":7}', expect.stringMatching(/^TypeError: .*broken/)]);
  });

  it('restores an object that comes back changed after the hook has forgotten it', async () => {
    app.run(() => {
      globalThis.row = { n: 1 };
      make({ box: row }, { put: (state, box) => (state.box = box), add: (state) => state.box.n++ });
      hook.stores[0].shadow.members.table.recent = 0;
      write('put', {});
      write('put', {});
      row.n = 5;
      write('put', row);
      write('add');
    });
    const store = await app.jump(0);
    expect([store.state(0), store.state(3), store.state(4)]).toEqual([1, 5, 6].map((n) => `{box: {n: ${n}}}`));
    expect([app.live(), app.run(() => row.n)]).toEqual(['{"box":{"n":1}}', 1]);
    const nodeOfRow = (at) => valueAt(store.recording.root, app.start ? ['s', 'box'] : ['box'], app.start + at).id;
    expect(nodeOfRow(3), 'a forgotten object gets a second node').not.toBe(nodeOfRow(0));
    app.run(() => write('add'));
    expect((await app.read()).states.at(-1)).toBe('{box: {n: 2}}');
    await app.command('backToPresent');
    expect([app.live(), app.run(() => row.n)]).toEqual(['{"box":{"n":6}}', 6]);
  });

  it('sends an object again that comes back after the panel has freed it', async () => {
    app.run(() => {
      // The hook notices that a ring this large has left only as it lets the panel free it, and so still knows the ring.
      globalThis.ring = { name: 'ring', items: Array(11_000).fill(0) };
      ring.self = ring;
      make({ box: ring }, { put: (state, box) => (state.box = box) });
    });
    await app.read();
    app.run(() => write('put', null));
    await app.command('clear');
    app.run(() => write('put', ring));
    expect((await app.read()).state(2)).toContain('name: "ring"');
  });

  // The rest is the same in both builds, and is slow.
  if (isDevelopment) return;

  const survivors = async () => {
    await app.read();
    collectGarbage();
    return app.run(() => dropped.filter((reference) => reference.deref()).length);
  };

  it('frees what only folded entries held', async () => {
    app.run(() => make({ box: null, n: 0 }, { put: (state, box) => (state.box = box), add: (state) => state.n++ }));
    await limit({ entries: 3 });
    app.run(() => {
      globalThis.dropped = [{ n: 1 }, [{}]].map((box) => (write('put', box), new WeakRef(box)));
      write('put', null);
    });
    expect(await survivors()).toBe(2);
    add(3);
    expect(await survivors()).toBe(0);
  });

  it('frees what a lock has refused', async () => {
    app.run(() => make({ box: null }, {}));
    await app.command('lock', { locked: true });
    app.run(() => void (globalThis.dropped = [{ n: 1 }].map((box) => ((state().box = box), new WeakRef(box)))));
    await app.read();
    // The hook holds on to the latest changes until it looks again.
    app.run(() => (state().box = 1));
    expect([await survivors(), app.live()]).toEqual([0, '{"box":null}']);
  });

  it('frees what the state has dropped once the history is cleared, rings too', async () => {
    app.run(() => {
      make({ box: null }, { put: (state, box) => (state.box = box) });
      const ring = { items: [] };
      ring.items.push({ ring });
      globalThis.dropped = [{ n: 1 }, ring].map((box) => (write('put', box), new WeakRef(box)));
      write('put', null);
    });
    await app.jump(1);
    const { recording } = await app.command('backToPresent');
    expect(await survivors()).toBe(2);
    const nodes = recording.loadedNodes;
    await app.command('clear');
    expect(await survivors()).toBe(0);
    expect(recording.loadedNodes).toBeLessThanOrEqual(nodes - 4);
  });

  if (pair !== VUEX4) return;

  it('keeps fewer entries until a panel has connected', async () => {
    const unwatched = open({ connected: false });
    const { entries } = UNWATCHED_LIMITS;
    const addMany = () => unwatched.run((times) => Array.from({ length: times }, () => write('add')), entries + 5);
    unwatched.run(counter);
    unwatched.context.hook.configure({ limits: DEFAULT_LIMITS, stacks: false });
    addMany();
    unwatched.reconnect();
    const kept = (await unwatched.read()).entries.length;
    expect(kept).toBeLessThanOrEqual(entries);
    addMany();
    expect((await unwatched.read()).entries.length).toBe(kept + entries + 5);
  });
});
