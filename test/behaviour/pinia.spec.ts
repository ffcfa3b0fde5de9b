import { expect, it } from 'vitest';
import { print } from '../../src/model/literal/print';
import { encodeEnvelope, RELAYED_BOOT } from '../../src/transport/envelope';
import { forEachPair } from './fixture';

forEachPair(
  ({ library }) => library === 'pinia',
  ({ pair, page, open, isDevelopment }) => {
    const isOldest = pair.libraryVersion === '2.0.14';
    const live = () => page.run(() => JSON.stringify(pinia.state.value));
    /** Runs `code` with a new Pinia installed, and `use(id, definition)`. */
    const start = (code) => {
      page.run(() => {
        kit.install(kit.pinia());
        globalThis.use = (id, definition) => (globalThis[id] = Pinia.defineStore(id, definition)());
      });
      return page.run(code);
    };

    it('records actions with arguments, results and errors, across stores', async () => {
      await start(async () => {
        const add = (a, b) => (log.n = a + b);
        use('log', { state: () => ({ n: 0 }), actions: { add } });
        use('cart', () => ({ buy: async () => log.add(1, 2), fail: () => Promise.reject(new Error('no')) }));
        await cart.buy();
        await cart.fail().catch(() => {});
      });
      const store = await page.read();
      expect(store.labels.slice(1)).toEqual(['log', 'cart', 'cart/buy', 'log/add', 'cart/fail']);
      expect([store.entries[4].cause, store.payload(4), store.diff(4)]).toEqual([3, '[1, 2]', [['log.n', '0', '3']]]);
      expect(
        store.entries.slice(3).map(({ outcome: { status, value, at } }) => `${status} ${print(value, at)}`),
      ).toEqual(['done 3', 'done 3', 'failed new Error("no")']);
    });

    it('gives an action its first writes, and infers it as the cause of those after await', async () => {
      await start(() => {
        async function load() {
          this.busy = true;
          await new Promise(setTimeout);
          this.busy = false;
        }
        const loading = use('s', { state: () => ({ busy: false, other: 0 }), actions: { load } }).load();
        s.other++;
        return loading;
      });
      const store = await page.read();
      expect([2, 3, 4].map((at) => store.diff(at).join())).toEqual([
        's.busy,false,true',
        's.other,0,1',
        's.busy,true,false',
      ]);
      expect(store.entries[3].cause).toBeUndefined();
      expect(store.entries[4]).toMatchObject({ kind: 'change', cause: 2, inferred: true });
    });

    it('infers a cause from the call stack alone, while the action goes on', async () => {
      await start(() => {
        const response = new Promise(setTimeout);
        async function load() {
          await response;
          this.n++;
          await new Promise(() => {});
        }
        use('s', { state: () => ({ n: 0 }), actions: { load } }).load();
        return response;
      });
      const { entries } = await page.read();
      expect([entries[2].outcome.status, entries[3]]).toMatchObject(['pending', { cause: 2, inferred: true }]);
    });

    it('infers as the cause an action that ends right after a write, where the stack names none', async () => {
      await start(() => {
        const load = () => new Promise(setTimeout).then(() => void s.n++);
        return use('s', { state: () => ({ n: 0 }), actions: { load } }).load();
      });
      expect((await page.read()).entries[3]).toMatchObject({ kind: 'change', cause: 2, inferred: true });
    });

    it('gives each of $patch, $reset and assigning $state one entry', async () => {
      start(() => {
        use('s', { state: () => ({ a: 0, b: 0 }) });
        s.$patch({ a: 1, b: 1 });
        s.$patch((state) => (state.a++, state.b++));
        s.$reset();
        s.$state = { a: 5, b: 5 };
      });
      const store = await page.read();
      // The oldest Pinia adds `$reset` after the plugins have run.
      const reset = isOldest ? 's/$patch' : 's/$reset';
      expect(store.labels.slice(2, 5)).toEqual(['s/$patch', 's/$patch', reset]);
      expect(store.entries.slice(2).map(({ kind, number }) => `${kind} ${store.state(number)}`)).toEqual(
        [1, 2, 0, 5].map((n) => `change {s: {a: ${n}, b: ${n}}}`),
      );
      expect(store.payload(2)).toBe('{a: 1, b: 1}');
    });

    it('takes out a top-level and a nested key that came later', async () => {
      start(() => {
        use('s', { state: () => ({ nested: {} }) });
        s.$patch((state) => (kit.set(state, 'top', 1), kit.set(state.nested, 'key', 2)));
      });
      await page.command('jump', { entry: 1 });
      expect(live()).toBe('{"s":{"nested":{}}}');
    });

    it('restores refs, shallow refs and reactive values in place, across stores', async () => {
      await start(async () => {
        use('s', () => {
          globalThis.own = { n: Vue.ref(0), shallow: Vue.shallowRef({ v: 0 }), list: Vue.reactive([]) };
          return { ...own, total: Vue.computed(() => own.n.value + own.shallow.value.v) };
        });
        use('t', { state: () => ({ n: 0 }) });
        s.$patch(() => (own.n.value++, (own.shallow.value = { v: 2 }), own.list.push('a'), t.n++));
      });
      const all = () =>
        page.run(() => JSON.stringify([own.n.value, own.shallow.value, own.list, s.list, s.total, t.n]));
      expect(all()).toBe('[1,{"v":2},["a"],["a"],3,1]');
      await page.command('jump', { entry: 2 });
      expect(all()).toBe('[0,{"v":0},[],[],0,0]');
      page.run(() => own.list.push('b'));
      const store = await page.read();
      expect(store.diff(store.entries.length - 1)).toEqual([['s.list[0]', '—', '"b"']]);
      expect(live()).toBe('{"s":{"n":0,"shallow":{"v":0},"list":["b"]},"t":{"n":0}}');
    });

    it('redraws what a shallow ref holds when a jump changes it inside', async () => {
      start(() => {
        const shallow = Vue.shallowRef({ v: 0 });
        use('s', () => ({ shallow, bump: () => (shallow.value.v++, Vue.triggerRef(shallow)) })).bump();
        globalThis.shown = Vue.computed(() => s.shallow.v);
        return shown.value;
      });
      await page.command('jump', { entry: 1 });
      expect(page.run(() => shown.value)).toBe(0);
    });

    // Only a development build of Vue 2.7 tells which ref a slot reads.
    if (pair.vue === 3 || isDevelopment)
      it('restores a readonly ref through its source', async () => {
        start(() => {
          const n = (globalThis.source = Vue.ref(0));
          use('s', () => ({ n: Vue.readonly(n), add: () => n.value++ })).add();
        });
        const store = await page.command('jump', { entry: 1 });
        expect(store.diff(2)).toEqual([['s.n', '0', '1']]);
        expect([page.run(() => [source.value, s.n].join()), page.warnings]).toEqual(['0,0', []]);
      });

    it('shows what a plugin adds and patches on creation', async () => {
      start(() => {
        pinia.use(({ store }) => {
          kit.set(store.$state, 'added', 1);
          store.$patch({ n: 5 });
        });
        use('s', { state: () => ({ n: 0 }) });
      });
      const store = await page.read();
      expect([1, 2, 3].map((at) => store.diff(at).join())).toEqual(['s,—,{n: 0}', 's.added,—,1', 's.n,0,5']);
    });

    it('keeps a store that came later alive at its first state, and says so', async () => {
      start(() => {
        use('s', { state: () => ({ n: 0 }) }).$patch({ n: 1 });
        use('late', () => ({ list: Vue.ref([]) })).list.push(1);
      });
      const { status } = await page.command('jump', { entry: 1 });
      expect([live(), status.keptAlive]).toEqual(['{"s":{"n":0},"late":{"list":[]}}', ['late']]);
      await page.command('backToPresent');
      expect(page.run(() => [s.n, ...late.list].join())).toBe('1,1');
    });

    it('records a hydrated state, and travels to it with the store alive', async () => {
      start(() => {
        pinia.state.value = { s: { n: 9 } };
        use('s', () => ({ n: Vue.ref(0) })).$patch({ n: 10 });
      });
      const store = await page.command('jump', { entry: 1 });
      expect([store.state(1), store.diff(store.entries.length - 1)]).toEqual(['{s: {n: 9}}', [['s.n', '9', '10']]]);
      expect(page.run(() => s.n)).toBe(9);
    });

    it.each([
      ['in the same run', true],
      ['later', false],
    ])("takes the server's state as the base under the Nuxt module, with a store made %s", async (_when, isAtOnce) => {
      const nuxt = open({ connected: false });
      const use = () => void Pinia.defineStore('s', () => ({ n: Vue.ref(0) }))().n++;
      nuxt.run(() => void kit.install(kit.pinia()));
      nuxt.forge(encodeEnvelope('boot', '', RELAYED_BOOT, JSON.stringify(['{"version":1,"hydrates":true}'])));
      nuxt.run(() => void (pinia.state.value = { s: { n: 9 } }));
      if (!isAtOnce) await new Promise(setImmediate);
      nuxt.run(use);
      await new Promise(setImmediate);
      nuxt.reconnect();
      const store = await nuxt.readStore();
      expect(store.entries.map(({ kind }) => kind)).toEqual(['base', 'module', 'change']);
      expect([store.state(0), store.diff(2)]).toEqual(['{s: {n: 9}}', [['s.n', '9', '10']]]);
    });

    it('records a store that is disposed', async () => {
      start(() => use('s', { state: () => ({ n: 0 }) }).$dispose());
      const store = await page.read();
      expect([store.entries.at(-1), store.modules]).toMatchObject([{ kind: 'module', note: 'disposed' }, []]);
    });

    it('tells $subscribe of no jump or return, and once of "Continue from here"', async () => {
      await start(async () => {
        use('s', { state: () => ({ n: 0 }), actions: { add: () => s.n++ } }).add();
        globalThis.calls = [];
        s.$subscribe((_, state) => calls.push(state.n));
        s.$onAction(({ name }) => calls.push(name));
      });
      await page.command('jump', { entry: 1 });
      await page.command('backToPresent');
      await page.command('jump', { entry: 1 });
      expect([...page.context.calls]).toEqual([]);
      await page.command('continueFromHere');
      expect([...page.context.calls]).toEqual([0]);
    });

    it("leaves `this`, and a plugin's actions, as they are", async () => {
      const facts = start(() => {
        const debounced = () => {};
        pinia.use(() => ({ debounced }));
        const actions = {
          debounced() {},
          self() {
            return this;
          },
        };
        return [use('s', { actions }).debounced === debounced, s.self() === s];
      });
      expect([...facts]).toEqual([true, true]);
    });

    // The oldest Pinia cannot update hot without a window.
    if (!isDevelopment || pair.vue === 2 || isOldest) return;

    it('is one store with one entry for a write after three hot updates', async () => {
      start(() => {
        const define = (by) => Pinia.defineStore('s', { state: () => ({ n: 0 }), actions: { add: () => (s.n += by) } });
        globalThis.s = define(1)();
        for (const by of [2, 3, 4]) define(by)(pinia, s);
        s.add();
      });
      const store = await page.read();
      expect(store.labels.slice(1)).toEqual(['s', 's', 's', 's', 's/add']);
      expect([store.state(), store.modules.length]).toEqual(['{s: {n: 4}}', 1]);
      await page.command('jump', { entry: 1 });
      expect(page.run(() => s.n)).toBe(0);
    });
  },
);
