import { expect, it } from 'vitest';
import { diffEntry } from '../../src/model/diff/entry-diff';
import { print } from '../../src/model/literal/print';
import { ANY, forEachPair } from './fixture';

forEachPair(ANY, ({ pair, app, open }) => {
  const isVuex = pair.library === 'vuex';

  it('gives each write an entry with its payload, time, duration and stack', async () => {
    const began = Date.now();
    app.run(function onClick() {
      make({ n: 0 }, { add: (state, { by }) => (state.n += by) });
      write('add', { by: 2 });
    });
    const store = await app.read();
    expect(store.states).toEqual(['{n: 0}', '{n: 2}']);
    expect(store.payload(1)).toBe('{by: 2}');
    expect(store.entry(1)).toMatchObject({ kind: isVuex ? 'mutation' : 'action', outcome: { status: 'done' } });
    expect(store.entry(1).outcome.duration).toBeGreaterThan(0);
    expect(Math.abs(store.entry(1).time - began)).toBeLessThan(3_600_000);
    expect(store.entry(1).stack).toContain('onClick');
    expect(store.status).toMatchObject({ fullCompare: false, visiting: false });
  });

  it('shows a panel that opens later each state, and runs no handler for that', async () => {
    app.disconnect();
    app.run(() => {
      globalThis.calls = 0;
      make({ a: { n: 0 } }, { add: (state) => (state.a.n = ++calls) });
      write('add');
      write('add');
    });
    app.reconnect();
    expect((await app.read()).states).toEqual(['{a: {n: 0}}', '{a: {n: 1}}', '{a: {n: 2}}']);
    expect([app.context.calls, app.live()]).toEqual([2, '{"a":{"n":2}}']);
  });

  it('keeps the entry, the error and the changes of a write that throws', async () => {
    const caught = app.run(() => {
      const error = new TypeError('no');
      const fail = (state) => {
        state.n++;
        throw error;
      };
      make({ n: 0 }, { fail });
      try {
        write('fail');
      } catch (thrown) {
        return thrown === error;
      }
    });
    const store = await app.read();
    const { status, value, at } = store.entry(1).outcome;
    expect([caught, status, print(value, at)]).toEqual([true, 'failed', 'new TypeError("no")']);
    expect(store.diff(1)).toEqual([['n', '0', '1']]);
  });

  it('gives a write to the innermost entry, and what follows that to a continuation', async () => {
    app.run(() => {
      make(
        { a: 0, b: 0, c: 0 },
        { outer: (state) => (state.a++, write('inner'), state.c++), inner: (state) => state.b++ },
      );
      write('outer');
    });
    const store = await app.read();
    expect(store.labels).toEqual(['outer', 'inner', 'outer']);
    expect([1, 2, 3].map(store.diff)).toEqual(['a', 'b', 'c'].map((key) => [[key, '0', '1']]));
    expect(store.entry(2).cause).toBe(app.start + 1);
    expect(store.entry(3)).toMatchObject({ cause: app.start + 1, continued: true });
  });

  it('makes one entry of the direct writes of one run, a mistake in Vuex alone', async () => {
    await app.run(async () => {
      make({ a: 0, b: 0 });
      state().a++;
      state().b++;
      await new Promise(setTimeout);
      state().a++;
    });
    const store = await app.read();
    expect(store.states).toEqual(['{a: 0, b: 0}', '{a: 1, b: 1}', '{a: 2, b: 1}']);
    expect([store.entry(1).kind, store.entry(1).mistake]).toEqual(['change', isVuex || undefined]);
  });

  it('pins the writes that Vue cannot see on their entry, and flags those alone', async () => {
    app.run(() => {
      const hide = (state) => {
        state.n++;
        state.when.setTime(0);
        (Vue.toRaw?.(state.rows[0]) ?? state.rows[0]).added = 1;
        state.rows = [...state.rows];
      };
      make({ n: 0, when: new Date(5), rows: [{}] }, { hide });
      write('hide');
    });
    const store = await app.read();
    expect(store.labels).toEqual(['hide']);
    expect(store.diff(1).map(([path]) => path)).toEqual(['n', 'when', 'rows[0].added']);
    expect(diffEntry(store.recording, store.entry(1)).map(({ unnoticed }) => unnoticed)).toEqual([false, true, true]);
  });

  it('records a shift on a long list as one change', async () => {
    app.run(() => {
      make({ list: Array.from({ length: 2000 }, (_, index) => index) }, { shift: (state) => state.list.shift() });
      write('shift');
    });
    const store = await app.read();
    expect(store.entry(1).changes).toMatchObject([{ position: 0, removed: [0], added: [] }]);
  });

  it('subscribes a watcher that writes to nothing', async () => {
    await app.run(async () => {
      make({ n: 0, other: { deep: 0 } }, { set: (state) => (state.n = 1), poke: (state) => state.other.deep++ });
      const { other } = state();
      globalThis.runs = 0;
      watch(
        () => void (runs++ === 0 && write('set', other)),
        () => {},
      );
      write('poke');
      await new Promise(setTimeout);
    });
    expect(app.context.runs).toBe(1);
  });

  it('records nothing while paused, and then one entry for it all', async () => {
    app.run(() => make({ n: 0 }, { add: (state) => state.n++ }));
    await app.command('pause', { paused: true });
    app.run(() => (write('add'), write('add')));
    expect((await app.read()).labels).toEqual([]);
    await app.command('pause', { paused: false });
    app.run(() => write('add'));
    const store = await app.read();
    expect(store.labels).toEqual(['While paused', 'add']);
    expect(store.states).toEqual(['{n: 0}', '{n: 2}', '{n: 3}']);
  });

  it('starts from an entry, and clears', async () => {
    app.run(() => (make({ n: 0 }, { add: (state) => state.n++ }), [1, 2, 3].forEach(() => write('add'))));
    expect((await app.command('startFrom', { entry: app.start + 2 })).states).toEqual(['{n: 2}', '{n: 3}']);
    await expect(app.jump(1)).rejects.toThrow('no longer in the history');
    expect((await app.command('clear')).states).toEqual(['{n: 3}']);
    expect(app.live()).toBe('{"n":3}');
  });

  it('keeps a locked app at its state, until the panel goes', async () => {
    app.run(() => make({ n: 0, list: [] }, { add: (state) => state.n++ }));
    await app.command('lock', { locked: true });
    await app.run(async () => {
      write('add');
      await new Promise(setTimeout);
      state().list.push(1);
    });
    const store = await app.read();
    expect(app.live()).toBe('{"n":0,"list":[]}');
    expect(store.status).toMatchObject({ locked: true, refused: 2 });
    expect(store.labels).toEqual([]);
    app.reconnect();
    app.run(() => write('add'));
    expect((await app.read()).states).toEqual(['{n: 0, list: []}', '{n: 1, list: []}']);
  });

  it('does not loop with a watcher that answers each undo of the lock', async () => {
    app.run(() => {
      make({ n: 0 });
      globalThis.stop = watch(
        () => state().n,
        (n) => n === 0 && setTimeout(() => {}) && (state().n = 1),
      );
    });
    await app.command('lock', { locked: true });
    app.run(() => state().n++);
    const { status } = await app.read();
    app.run(() => stop());
    expect(status.refused).toBeLessThan(30);
    expect(app.warnings).toEqual([]);
  });

  it('attaches to a running app, and says so', async () => {
    const late = open({ late: true });
    late.run(() => (make({ n: 0 }, { add: (state) => state.n++ }), write('add')));
    late.attach(late.context.root);
    late.run(() => write('add'));
    const store = await late.read();
    expect(store.info.late).toBe(true);
    expect(store.entries.map(({ label }) => label)).toEqual(['State when attached', isVuex ? 'add' : 's/add']);
    await late.command('jump', { entry: 0 });
    expect(late.live()).toBe('{"n":1}');
  });

  it('compares in full, and says so, where the barrier does not fit', async () => {
    const unfit = open({ unfit: true });
    unfit.run(() => {
      make({ rows: Array.from({ length: 6000 }, () => ({ n: 0 })) }, { add: (state) => state.rows[5000].n++ });
      write('add');
      state().rows[7].n++;
    });
    for (let round = 0; round < 500 && unfit.status().at === unfit.start + 1; round++);
    expect(unfit.status()).toMatchObject({ fullCompare: true, at: unfit.start + 2 });
    const store = await unfit.jump(0);
    expect([1, 2].map(store.diff)).toEqual([[['rows[5000].n', '0', '1']], [['rows[7].n', '0', '1']]]);
    expect(unfit.live()).not.toContain('1');
  });

  if (pair.vue === 2) {
    it('makes an event on a bus the cause of what its listeners write, and no entry otherwise', async () => {
      app.run(() => {
        make({ n: 0 }, { add: (state) => state.n++ });
        const bus = new Vue().$on('saved', () => write('add'));
        bus.$emit('idle').$emit('saved', 7);
      });
      const store = await app.read();
      expect(store.labels).toEqual(['saved', 'add']);
      expect([store.entry(1).kind, store.entry(2).cause]).toEqual(['event', app.start + 1]);
      expect(store.diff(1)).toEqual([['n', '0', '1']]);
    });
  }
});
