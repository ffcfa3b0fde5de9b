import { expect, it } from 'vitest';
import { DEFAULT_LIMITS } from '../../src/protocol/messages';
import { ANY, forEachPair } from './fixture';

forEachPair(ANY, ({ app }) => {
  const countTo = (end) =>
    app.run((end) => {
      make({ n: 0 }, { add: (state, by = 1) => (state.n += by), nothing() {} }, { strict: true });
      while (end-- > 0) write('add');
    }, end);
  const n = () => app.run(() => state().n);
  const step = async (direction) => (await app.command('step', { direction }), n());

  it('jumps in place, with no entry and no warning, and comes back', async () => {
    app.run(() => {
      const writes = { add: (state) => state.list.push({ id: 2 }), drop: (state) => kit.delete(state.byKey, 'a') };
      make({ list: [{ id: 1 }], byKey: { a: 1, b: 2 } }, writes, { strict: true });
      write('add');
      write('drop');
      globalThis.objects = () => [state(), state().list, ...state().list, state().byKey];
      globalThis.before = objects();
    });
    const past = await app.jump(0);
    expect(app.live()).toBe('{"list":[{"id":1}],"byKey":{"a":1,"b":2}}');
    expect([past.at, past.status.visiting, past.status.present]).toEqual([0, true, app.start + 2]);
    const present = await app.command('backToPresent');
    expect(app.run(() => objects().every((object, at) => object === before[at]))).toBe(true);
    expect([present.labels, present.status.visiting, app.warnings]).toEqual([['add', 'drop'], false, []]);
  });

  it('knows that a cycle has left the state when a jump passes both its making and its removal', async () => {
    app.run(() => {
      make({ box: { self: null } }, { tie: ({ box }) => (box.self = box), drop: (state) => (state.box = null) });
      write('tie');
      write('drop');
    });
    const { objects } = (await app.read()).status;
    await app.jump(0);
    expect((await app.command('backToPresent')).status.objects).toBe(objects);
  });

  it('never shows a queued watcher a half-restored state', async () => {
    app.run(() => {
      make({ a: 0, b: 0 }, { both: (state) => (state.a++, state.b++) });
      write('both');
      write('both');
      globalThis.seen = [];
      watch(
        () => `${state().a} ${state().b}`,
        (text) => seen.push(text),
      );
    });
    await app.jump(0);
    await app.jump(1);
    expect([...app.context.seen]).toEqual(['0 0', '1 1']);
  });

  it('steps over entries that changed nothing, and ends the visit at the present', async () => {
    countTo(1);
    app.run(() => ['nothing', 'add', 'nothing'].forEach((name) => write(name)));
    expect([await step(-1), await step(-1), await step(1), await step(1), await step(1)]).toEqual([1, 0, 1, 2, 2]);
    expect((await app.read()).status.visiting).toBe(false);
  });

  it('applies and marks what the app writes in the past, and leaves it behind', async () => {
    countTo(2);
    await app.jump(1);
    app.run(() => write('add', 10));
    const past = await app.read();
    expect([n(), past.status.leftBehind]).toEqual([11, 1]);
    expect(past.states).toEqual([0, 1, 2, 1, 11].map((value) => `{n: ${value}}`));
    expect([past.entry(3), past.entry(4)]).toMatchObject([{ kind: 'travel', past: true }, { past: true }]);
    expect([await step(-1), await step(1), await step(1)]).toEqual([0, 1, 2]);

    app.run(() => write('add'));
    const present = await app.read();
    expect(present.states.slice(5)).toEqual(['{n: 2}', '{n: 3}']);
    expect([present.entry(5).kind, present.entry(6).past]).toEqual(['travel', undefined]);
    await app.jump(4);
    expect(n()).toBe(11);
  });

  it('continues from the past, keeps what that abandons, and steps over it', async () => {
    countTo(3);
    await app.jump(1);
    const store = await app.command('continueFromHere');
    expect(store.entry(4)).toMatchObject({ kind: 'travel', from: app.start + 1 });
    expect([store.entry(4).past, store.status.visiting, store.at]).toEqual([undefined, false, 4]);
    app.run(() => write('add', 10));
    expect([await step(-1), await step(-1), await step(1), await step(1)]).toEqual([1, 0, 1, 11]);
    await app.jump(3);
    expect(n()).toBe(3);
  });

  it.each([false, true])('undoes what a watcher writes in answer to the return (sync: %s)', async (sync) => {
    await app.run(async (sync) => {
      make({ user: 'a', changes: 0 }, { rename: (state) => (state.user = 'b'), count: (state) => state.changes++ });
      watch(
        () => state().user,
        () => write('count'),
        { sync },
      );
      write('rename');
    }, sync);
    const before = await app.read();
    const states = before.states;
    await app.jump(0);
    const after = await app.command('backToPresent');
    expect(app.live()).toBe('{"user":"b","changes":1}');
    expect(after.status.visiting).toBe(false);
    expect(after.states.slice(0, states.length)).toEqual(states);
    expect(after.entries.slice(app.start + states.length).every(({ past }) => past)).toBe(true);
  });

  it('does not loop with a watcher that answers its own undoing', async () => {
    await app.run(async () => {
      make({ n: 0, echo: 0 }, { add: (state) => state.n++, echo: (state) => state.echo++ });
      write('add');
      let isOwn = false;
      watch(
        () => `${state().n} ${state().echo}`,
        () => (isOwn = !isOwn) && write('echo'),
      );
    });
    await app.jump(0);
    const store = await app.command('backToPresent');
    expect([n(), store.status.visiting]).toEqual([1, false]);
    expect(store.labels.length).toBeLessThan(20);
    expect(store.status.notRestored).toEqual([expect.stringMatching(/\becho$/)]);
    expect(store.states.at(-1)).toBe(`{n: 1, echo: ${app.run(() => state().echo)}}`);
    app.run(() => write('add'));
    expect((await app.read()).status.notRestored).toEqual([]);
  });

  it('brings back an object that was changed while out of the state as it was', async () => {
    app.run(() => {
      make({ draft: { text: 'a', tags: [] } }, { close: (state) => (state.draft = null) });
      globalThis.draft = state().draft;
      write('close');
      draft.text = 'b';
      draft.tags.push(1);
      draft.tags.note = 'x';
    });
    const store = await app.jump(0);
    expect(store.states).toEqual(['{draft: {text: "a", tags: []}}', '{draft: null}']);
    expect(app.run(() => [state().draft === draft, draft.text, draft.tags.length, draft.tags.note].join())).toBe(
      'true,a,0,',
    );
    await app.command('backToPresent');
    expect(app.run(() => [draft.text, draft.tags.length, draft.tags.note].join())).toBe('b,1,x');
  });

  it('leaves a key that a jump brings back reactive', async () => {
    app.run(() => {
      make({ byId: { a: { n: 0 } } }, { drop: (state) => kit.delete(state.byId, 'a') });
      write('drop');
    });
    await app.jump(0);
    await app.command('continueFromHere');
    const seen = await app.run(async () => {
      const seen = [];
      watch(
        () => state().byId.a.n,
        (value) => seen.push(value),
        { sync: true },
      );
      state().byId.a = { n: 1 };
      state().byId.a.n++;
      return seen.join();
    });
    expect(seen).toBe('1,2');
  });

  it('tells watchers of a hole that a jump fills with undefined', async () => {
    app.run(() => {
      make({ list: [undefined] }, { drop: (state) => delete state.list[0] });
      write('drop');
      watch(
        () => 0 in state().list,
        (isThere) => (globalThis.filled = isThere),
      );
    });
    await app.jump(0);
    expect(app.context.filled).toBe(true);
  });

  it('leaves an object that Vue was never given unobserved', async () => {
    app.run(() => {
      globalThis.widget = { size: 1 };
      make({ box: {} }, { put: (state) => (state.box.widget = widget), drop: (state) => delete state.box.widget });
      write('put');
      write('drop');
    });
    await app.jump(1);
    expect(app.run(() => `${state().box.widget.size} ${Reflect.ownKeys(widget)}`)).toBe('1 size');
  });

  it('refuses to clear during a visit, and records what was paused before it jumps', async () => {
    countTo(1);
    await app.command('pause', { paused: true });
    app.run(() => write('add'));
    expect((await app.jump(0)).labels).toEqual(['add', 'While paused']);
    await expect(app.command('clear')).rejects.toThrow('in the past');
    await expect(app.command('startFrom', { entry: app.start + 1 })).rejects.toThrow('in the past');
    expect((await app.command('backToPresent')).status.paused).toBe(true);
    expect(n()).toBe(2);
  });

  it('goes on with a visit when the panel is opened again', async () => {
    countTo(2);
    await app.jump(0);
    app.reconnect();
    const store = await app.read();
    expect([store.at, store.states]).toEqual([0, ['{n: 0}', '{n: 1}', '{n: 2}']]);
    await app.command('backToPresent');
    expect(n()).toBe(2);
  });

  it('travels while locked', async () => {
    countTo(2);
    await app.command('lock', { locked: true });
    await app.jump(1);
    app.run(() => write('add', 10));
    expect([(await app.read()).labels, n()]).toEqual([['add', 'add'], 1]);
    await app.command('backToPresent');
    expect(n()).toBe(2);
  });

  it('lets the other writes of a jump through when a sync watcher throws', async () => {
    app.run(() => {
      make({ a: 0, b: 0 }, { both: (state) => (state.a++, state.b++) });
      write('both');
      globalThis.stop = watch(
        () => state().a,
        () => null.fails,
        { sync: true },
      );
    });
    await app.jump(0).catch(() => {});
    expect(app.live()).toBe('{"a":0,"b":0}');
    app.run(() => stop());
    const store = await app.command('backToPresent');
    expect([app.live(), store.labels, store.status.fault]).toEqual(['{"a":1,"b":1}', ['both'], undefined]);
  });

  it('ends a jump at the state of the entry, whatever a watcher writes in reaction', async () => {
    await app.run(async () => {
      make({ user: 'a', changes: 0 }, { rename: (state) => (state.user = 'b'), count: (state) => state.changes++ });
      watch(
        () => state().user,
        () => write('count'),
      );
      write('rename');
    });
    const { status } = await app.jump(0);
    expect([app.live(), status.leftBehind, status.notRestored]).toEqual(['{"user":"a","changes":0}', 0, []]);
  });

  it('goes back to the present when the last client has left', async () => {
    countTo(2);
    const other = app.join();
    await app.jump(0);
    app.disconnect();
    await new Promise(setImmediate);
    expect(n()).toBe(0);
    other.leave();
    await expect.poll(n).toBe(2);
  });

  it('goes back to the present when the entries of the visit pass the limit on memory', async () => {
    app.run(() => {
      make({ text: '' }, { set: (state, text) => (state.text = text) });
      write('set', 'present');
    });
    await app.command('configure', { limits: { ...DEFAULT_LIMITS, bytes: 2 ** 20 }, stacks: false });
    const other = app.join();
    await app.jump(0);
    app.run(() => ['a', 'b', 'c', 'd'].forEach((letter) => write('set', letter.repeat(2 ** 19))));
    await expect.poll(app.live).toBe('{"text":"present"}');
    await expect.poll(() => (app.runTimers(10), other.client.visit.endedBy)).toBe('memory');
  });

  it('undoes what another store writes in reaction, and takes back what the user does in that store', async () => {
    countTo(1);
    app.run(() => (globalThis.first = state));
    countTo(2);
    await app.run(async () =>
      watch(
        () => first().n,
        () => write('add', 100),
      ),
    );
    await app.jump(0);
    expect(n()).toBe(2);
    app.run(() => write('add'));
    expect((await app.readStore(1)).entries.at(-1).past).toBe(true);
    await app.command('backToPresent');
    expect(app.run(() => [first().n, state().n].join())).toBe('1,2');
  });

  it('travels in one store and leaves another alone', async () => {
    countTo(1);
    app.run(() => (globalThis.first = state));
    countTo(2);
    await app.jump(0);
    expect(app.run(() => [first().n, state().n].join())).toBe('0,2');
  });
});
