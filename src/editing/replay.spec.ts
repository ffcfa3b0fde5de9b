import { describe, expect, it } from 'vitest';
import { VUEX3, VUEX4 } from '../../test/pairs';
import { openApp } from '../../test/support/experiments';
import { payloadText, typedArguments } from './calls';
import { replay } from './replay';
import { Scenario } from './scenario';

const mutations = () => ({
  add: (s, n) => (s.n += n),
  double: (s) => (s.n *= 2),
  create: (s, text) => s.todos.push({ text, done: false }),
  push: (s, todo) => s.todos.push(todo),
  toggle: (_, todo) => (todo.done = !todo.done),
  retitle: (_, { todo, text }) => (todo.text = text),
  toggleFirst: (s) => (s.todos[0].done = true),
  outer() {
    this.commit('add', 100);
  },
});

describe.each([VUEX3, VUEX4])('what if, in $name', (pair) => {
  async function recorded(script) {
    const app = await openApp(pair, () => ({ n: 1, todos: [] }), { mutations });
    app.page.run(script);
    const present = await app.seen();
    const { source } = app;
    async function vary(change) {
      const scenario = new Scenario(source.recording.log, source.live.status.present);
      change(scenario);
      const { failures } = await replay(source, scenario, scenario.plan());
      return { ...(await app.seen()), failures };
    }
    return { ...app, present, vary };
  }

  it('skips, moves and changes a mutation, and keeps the present', async () => {
    const { vary, source, seen, present } = await recorded(() =>
      ['add', 'double', 'outer'].forEach((type) => store.commit(type, 2)),
    );
    expect(await vary(({ skipped }) => skipped.add(1))).toMatchObject({ n: 102 });
    expect(await vary((scenario) => scenario.move(2, -1))).toMatchObject({ n: 104 });
    const args = typedArguments(source.recording, '9');
    expect(await vary(({ payloads }) => payloads.set(1, { args }))).toMatchObject({ n: 120 });
    await expect(vary((scenario) => scenario.require(source.recording.log.get(4)))).rejects.toThrow('inside #3 outer');
    await source.live.command('backToPresent', {});
    expect(await seen()).toEqual(present);
  });

  it('follows objects from the mutation that made them to a later payload', async () => {
    const { vary, source, seen, present, page } = await recorded(() => {
      store.commit('create', 'a');
      store.commit('create', 'b');
      store.commit('push', { text: 'c', done: false });
      for (const todo of app.todos) store.commit('toggle', todo);
    });
    expect((await vary(({ skipped }) => skipped.add(1))).todos).toEqual(present.todos.slice(1));
    await source.live.command('backToPresent', {});
    expect(await seen()).toEqual(present);
    expect(page.warnings).toEqual([]);
  });

  it('passes the row itself in a payload that was changed around it', async () => {
    const { vary, source } = await recorded(() => {
      store.commit('create', 'a');
      store.commit('retitle', { todo: app.todos[0], text: 'b' });
    });
    const entry = source.recording.log.get(2);
    const args = typedArguments(source.recording, payloadText(source.recording, entry).replace('"b"', '"c"'), entry);
    expect((await vary(({ payloads }) => payloads.set(2, { args }))).todos).toEqual([{ text: 'c', done: false }]);
  });

  it('names a mutation that throws, goes on, and leaves strict mode on', async () => {
    const { vary, page } = await recorded(() =>
      ['create', 'toggleFirst', 'add'].forEach((type) => store.commit(type, 2)),
    );
    expect(await vary(({ skipped }) => skipped.add(1))).toEqual({
      n: 3,
      todos: [],
      failures: [expect.stringMatching(/^#2 toggleFirst threw new TypeError/)],
    });
    expect(page.run(() => store._committing)).toBe(false);
  });

  it('registers a module that came and went, and removes it again', async () => {
    const { vary, page, source, seen, present } = await recorded(() => {
      store.commit('add', 1);
      const mutations = { bump: (s) => s.in.k++, reach: (s) => (app.n += s.in.k) };
      store.registerModule('m', { state: { in: { k: 10 } }, mutations, modules: { child: { state: { j: 0 } } } });
      ['bump', 'reach'].forEach((type) => store.commit(type));
      store.unregisterModule('m');
      store.commit('double');
    });
    expect(await vary(({ skipped }) => skipped.add(1))).toEqual({ n: 24, todos: [], failures: [] });
    expect(page.run(() => store.hasModule('m'))).toBe(false);
    expect(await vary(({ skipped }) => skipped.add(3))).toEqual({ n: 24, todos: [], failures: [] });
    expect(page.run(() => store.hasModule('m'))).toBe(false);
    await source.live.command('continueFromHere', {});
    const { number } = source.recording.log.entries.findLast(({ label }) => label === 'double');
    expect(await vary(({ skipped }) => skipped.add(number))).toMatchObject({ n: 12 });
    await source.live.command('jump', { entry: 6 });
    expect(await seen()).toEqual(present);
    expect(page.warnings).toEqual([]);
  });

  it('starts a module afresh each time that it is registered, with the handlers that it had then', async () => {
    const { vary, page, source, seen, present } = await recorded(() => {
      const use = (step) => {
        store.registerModule('m', { state: () => ({ k: 0 }), mutations: { bump: (s) => (app.n += s.k += step) } });
        ['bump', 'bump'].forEach((type) => store.commit(type));
      };
      store.commit('add', 1);
      use(10);
      store.unregisterModule('m');
      use(100);
    });
    const rest = { todos: [], m: { k: 200 }, failures: [] };
    expect(await vary(({ skipped }) => skipped.add(1))).toEqual({ n: 331, ...rest });
    expect(await vary(({ skipped }) => skipped.add(3))).toEqual({ n: 312, ...rest });
    await source.live.command('jump', { entry: 0 });
    expect(await seen()).toMatchObject({ n: 1, m: { k: 0 } });
    await source.live.command('backToPresent', {});
    expect(await seen()).toEqual(present);
    page.run(() => store.commit('bump'));
    expect((await seen()).m).toEqual({ k: 300 });
    expect(page.warnings).toEqual([]);
  });

  it('does a replaceState again, and builds on a history that was continued', async () => {
    const { vary, source } = await recorded(() => {
      store.commit('create', 'a');
      store.replaceState({ n: 10, todos: [...app.todos] });
      store.commit('add', 1);
      store.commit('double');
    });
    expect(await vary(({ skipped }) => skipped.add(1))).toMatchObject({ n: 22, todos: [] });
    await source.live.command('continueFromHere', {});
    const { number } = source.recording.log.entries.findLast(({ label }) => label === 'add');
    expect(await vary(({ skipped }) => skipped.add(number))).toMatchObject({ n: 20, todos: [] });
  });
});
