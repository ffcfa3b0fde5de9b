import { expect, it } from 'vitest';
import { DEFAULT_SECRET_WORDS } from '../../src/formats/mask/secret-words';
import { writeRecordings } from '../../src/formats/recording-file';
import { materialize } from '../../src/model/graph/materialize';
import { forEachPair } from './fixture';

forEachPair(
  ({ library }) => library === 'pinia',
  ({ pair, page, open, isDevelopment }) => {
    const canHotUpdate = isDevelopment && pair.vue === 3 && pair.libraryVersion !== '2.0.14';
    const onVue3 = it.runIf(pair.vue === 3);
    /** Runs `code` with `use(id, definition)`, and `show(read)`, which keeps what `read` gives in `shown`. */
    const start = (code, on = page) => {
      on.run(() => {
        globalThis.root = kit.install(kit.pinia());
        globalThis.use = (id, definition) => (globalThis[id] = Pinia.defineStore(id, definition)());
        globalThis.show = (read) => Vue.watchEffect(() => (globalThis.shown = JSON.stringify(read())));
        globalThis.hiding = (hidden, read = () => hidden.value) => ({ n: Vue.computed(read), run: (write) => write() });
        globalThis.timers = [];
        globalThis.slowRef = (value, make = (next) => next) =>
          Vue.customRef((track, trigger) => ({
            get: () => (track(), value),
            set: (next) => timers.push(() => ((value = make(next)), trigger())),
          }));
      });
      return on.run(code);
    };
    const shown = () => page.run(() => JSON.parse(globalThis.shown));
    const jump = (entry) => page.command('jump', { entry });
    const runTimers = async () => {
      while (page.run(() => timers.length > 0 && (timers.shift()(), true))) await page.read();
      return page.read();
    };

    it('records a private ref under the name of its getter, and travels it', async () => {
      start(() => {
        use('s', () => {
          const [hidden, internal] = [Vue.ref(0), Vue.ref(false)];
          return { n: Vue.computed(() => hidden.value), set: (to) => ((hidden.value = to), (internal.value = true)) };
        });
        show(() => s.n);
        s.set(1);
        s.set(2);
      });
      const store = await page.read();
      expect([store.diff(2), store.diff(3)]).toEqual([[['s.#n', '0', '1']], [['s.#n', '1', '2']]]);
      expect(materialize(store.recording.stateAt(3), 3)).toEqual({ s: {} });
      await jump(2);
      expect(shown()).toBe(1);
      await page.command('backToPresent');
      expect([shown(), page.run(() => Reflect.ownKeys(s.$state).filter((key) => key !== '__ob__').length)]).toEqual([
        2, 0,
      ]);
    });

    it("masks a private ref by its variable's name, where its getter has a harmless one", async () => {
      start(() => {
        use('s', () => {
          const token = Vue.ref(null);
          return { isSignedIn: Vue.computed(() => token.value !== null), signIn: () => void (token.value = 'abc-123') };
        });
        show(() => s.isSignedIn);
        s.signIn();
      });
      const { recording, diff } = await page.read();
      const { file } = writeRecordings([{ name: 'Pinia', recording }], { secretWords: DEFAULT_SECRET_WORDS });
      expect(diff(2)).toEqual([['s.#isSignedIn', 'null', '"abc-123"']]);
      expect(await file.text()).not.toContain('abc-123');
    });

    it('records a write inside a private object that no getter depends on', async () => {
      start(() => {
        use('s', () => hiding((globalThis.user = Vue.ref({ name: 'Ann' }))));
        show(() => s.n.name);
      });
      await page.read();
      page.run(() => (user.value.name = 'Bo'));
      expect((await page.read()).diff(2)).toEqual([['s.#n.name', '"Ann"', '"Bo"']]);
      await jump(1);
      expect(shown()).toBe('Ann');
    });

    onVue3(
      'gives an action its private changes when a getter first reads them, also after they were sent',
      async () => {
        start(() => {
          use('s', () => hiding((globalThis.hidden = Vue.reactive({ list: [] })), () => hidden.list.length));
          s.run(() => hidden.list.push('a'));
        });
        expect((await page.read()).entries[2]).toMatchObject({ unrecorded: 'outside', changes: [] });
        page.run(() => {
          hidden.more = true;
          show(() => s.n);
        });
        const store = await page.read();
        expect([store.diff(2), store.entries[2].unrecorded]).toEqual([[['s.#n.list[0]', '—', '"a"']], undefined]);
        expect([store.labels[3], store.diff(3)]).toEqual(['Found afterwards', [['s.#n.more', '—', 'true']]]);
      },
    );

    onVue3('finds private state when it comes to a running app', async () => {
      const late = open({ late: true });
      start(() => {
        use('s', () => hiding((globalThis.hidden = Vue.ref(0))));
        show(() => s.n);
      }, late);
      late.attach(late.context.root);
      late.run(() => s.run(() => hidden.value++));
      const { recording } = await late.read();
      expect(recording.log.get(1).changes).toMatchObject([{ before: 0, after: 1 }]);
    });

    onVue3("records the refs that a plugin adds, and those of a composable's result", async () => {
      start(() => {
        pinia.use(() => ({ added: Vue.ref(0) }));
        use('s', () => ({ request: { busy: Vue.ref(false) } }));
      });
      await page.read();
      page.run(() => (s.added++, (s.request.busy = true)));
      expect((await page.read()).diff(2).sort()).toEqual([
        ['s.#added', '0', '1'],
        ['s.#request_busy', 'false', 'true'],
      ]);
    });

    onVue3('records what the function that a getter returns reads', async () => {
      start(() => {
        const names = (globalThis.names = Vue.reactive(new Map()));
        use('s', () => ({ nameOf: Vue.computed(() => (id) => names.get(id) ?? null) }));
        show(() => s.nameOf(7));
      });
      await page.read();
      page.run(() => names.set(7, 'Ann'));
      expect((await page.read()).diff(2)).toEqual([['s.#nameOf.get(7)', '—', '"Ann"']]);
      await jump(1);
      expect(shown()).toBe(null);
    });

    it.runIf(canHotUpdate)('follows the private state of a store through a hot update', async () => {
      start(() => {
        const define = (step) =>
          Pinia.defineStore('s', () => {
            const hidden = Vue.ref(0);
            return { n: Vue.computed(() => hidden.value), add: () => (hidden.value += step) };
          });
        globalThis.s = define(1)();
        show(() => s.n);
        s.add();
        globalThis.update = () => define(10)(pinia, s);
      });
      await page.read();
      await (page.run(() => update()), page.read());
      page.run(() => s.add());
      const store = await page.read();
      expect([store.diff(2), store.diff(4)]).toEqual([[['s.#n', '0', '1']], [['s.#n', '0', '10']]]);
      await jump(2);
      expect(shown()).toBe(1);
      await page.command('backToPresent');
      expect(shown()).toBe(10);
    });

    it.runIf(canHotUpdate).each(['options', 'toRefs'])(
      'finds no private state where every key is listed, also after a hot update: %s',
      async (style) => {
        start(() => {});
        page.run((style) => {
          const options = () => ({ state: () => ({ n: 0 }), getters: { twice: ({ n }) => 2 * n } });
          const setup = () => {
            const state = Vue.reactive({ n: 0 });
            return { ...Vue.toRefs(state), twice: Vue.computed(() => 2 * state.n) };
          };
          const define = () => Pinia.defineStore('s', style === 'options' ? options() : setup);
          globalThis.s = define()();
          show(() => s.twice);
          s.n++;
          globalThis.update = () => define()(pinia, s);
        }, style);
        await page.read();
        await (page.run(() => update()), page.read());
        page.run(() => s.n++);
        const store = await page.read();
        expect([2, 3, 4].map((at) => store.diff(at))).toEqual([[['s.n', '0', '1']], [], [['s.n', '1', '2']]]);
        await jump(1);
        expect([shown(), (await page.read()).entries.length]).toEqual([0, 5]);
      },
    );

    onVue3('takes a computed inside a reactive object of the store for a getter', async () => {
      start(() => {
        const hidden = (globalThis.hidden = Vue.ref(0));
        use('s', () => ({ form: Vue.reactive({ errors: Vue.computed(() => hidden.value) }) }));
        show(() => s.form.errors);
      });
      await page.read();
      page.run(() => hidden.value++);
      expect((await page.read()).diff(2)).toEqual([['s.#form_errors', '0', '1']]);
    });

    onVue3('does not take a new ref from each run of a getter', async () => {
      start(() => {
        use('s', () => ({ k: (globalThis.k = Vue.ref(0)), n: Vue.computed(() => Vue.ref(k.value).value) }));
        show(() => s.n);
      });
      for (let round = 0; round < 30; round++) await (page.run(() => s.k++), page.read());
      const { recording } = await page.read();
      expect(recording.stateAt(1).values[0].extras.keys).toHaveLength(8);
    });

    it('says so when an action changes a getter by means that are not recorded', async () => {
      start(() => {
        use('s', () => {
          const chart = (globalThis.chart = Vue.shallowRef(Vue.markRaw({ zoom: 1 })));
          const hidden = (globalThis.hidden = Vue.ref(0));
          return { ...hiding(chart, () => chart.value.zoom), peek: { now: () => hidden.value } };
        });
        show(() => [s.n, s.peek.now()]);
        s.run(() => (chart.value.zoom++, Vue.triggerRef(chart)));
        s.run(() => hidden.value++);
        s.run(() => {});
      });
      const { entries } = await page.read();
      expect(entries.slice(2).map(({ unrecorded }) => unrecorded)).toEqual(['inside', 'outside', undefined]);
    });

    it('follows a ref that replaces one of the store, and goes back to it after a jump', async () => {
      start(() => {
        globalThis.data = Vue.ref(['a']);
        use('s', { state: () => ({ items: [] }), actions: { load: () => (s.items = data) } }).load();
        show(() => s.items);
        data.value = ['a', 'b'];
      });
      const store = await page.read();
      expect([store.diff(2), store.entries[3].kind]).toEqual([[['s.items[0]', '—', '"a"']], 'change']);
      expect(store.diff(3)).toEqual([['s.items[1]', '—', '"b"']]);
      await jump(1);
      expect(shown()).toEqual([]);
      await page.command('backToPresent');
      page.run(() => (data.value = ['c']));
      await page.read();
      expect(shown()).toEqual(['c']);
    });

    onVue3("follows a plugin's swap, and what a store still reads when $state is given another object", async () => {
      start(() => {
        pinia.use(() => ({ theme: (globalThis.theme = Vue.ref('light')) }));
        use('s', () => ({ theme: Vue.ref('none'), list: Vue.reactive([]) }));
        s.$patch({ list: ['state'] });
      });
      await page.read();
      page.run(() => ((theme.value = 'dark'), s.list.push('store')));
      const store = await page.read();
      expect(store.diff(store.recording.log.last)).toEqual([
        ['s.theme', '"light"', '"dark"'],
        ['s.#list[0]', '—', '"store"'],
      ]);
    });

    it('records a custom ref that applies values later, and takes its answer to a jump for no write', async () => {
      start(() => {
        use('s', () => ({ n: slowRef(0) }));
        show(() => s.n);
        s.n = 1;
        s.n = 2;
      });
      const store = await runTimers();
      expect(store.entries.slice(2).map(({ kind }) => kind)).toEqual(['change', 'change']);
      expect(store.diff(3)).toEqual([['s.n', '1', '2']]);
      expect((await jump(2)).status.notRestored).toEqual(['s.n']);
      expect([(await runTimers()).status.notRestored, shown()]).toEqual([[], 1]);
      // The return comes before the ref has applied the jump.
      await jump(1);
      await page.command('backToPresent');
      expect([(await runTimers()).entries.length, shown()]).toEqual([4, 2]);
    });

    onVue3('gives the change of a custom ref to the action that triggered it', async () => {
      start(() => {
        use('s', () => ({ n: slowRef(0), set: (to) => ((s.n = to), timers.pop()()) }));
        show(() => s.n);
        s.set(1);
        s.set(2);
      });
      const store = await page.read();
      expect(store.entries.slice(2).map(({ unrecorded }) => unrecorded)).toEqual(['unread', undefined]);
      expect(store.diff(3)).toEqual([['s.n', '0', '2']]);
    });

    onVue3('takes the value of a hydrated custom ref for its first', async () => {
      start(() => {
        pinia.state.value.s = { n: 5 };
        let value = 0;
        const n = Vue.customRef((track, trigger) => ({
          get: () => (track(), value),
          set: (next) => ((value = next), trigger()),
        }));
        use('s', () => ({ n }));
        show(() => s.n);
      });
      const store = await page.read();
      expect([store.labels.at(-1), store.state()]).toEqual(['s', '{s: {n: 5}}']);
    });

    onVue3('fills in what an action did inside a private value that a later one replaced', async () => {
      start(() => {
        use('s', () => hiding((globalThis.hidden = Vue.ref(['a']))));
        s.run(() => hidden.value.push('b'));
        s.run(() => (hidden.value = null));
        show(() => s.n);
      });
      expect((await page.read()).diff(2)).toEqual([['s.#n[1]', '—', '"b"']]);
    });

    it('takes private state that was first read while paused', async () => {
      start(() => use('s', () => hiding((globalThis.hidden = Vue.ref(0)))));
      await page.command('pause', { paused: true });
      page.run(() => show(() => s.n));
      expect((await page.command('pause', { paused: false })).recording.stateAt(1).values[0].extras.keys).toHaveLength(
        1,
      );
    });

    it('says which custom ref does not take a value back', async () => {
      start(() => {
        let count = 0;
        const ticks = Vue.customRef((track, trigger) => {
          globalThis.tick = () => (count++, trigger());
          return { get: () => (track(), count), set() {} };
        });
        use('s', () => ({ ticks }));
        show(() => s.ticks);
        tick();
      });
      const store = await jump(1);
      expect([store.status.notRestored, store.entries.length, shown()]).toEqual([['s.ticks'], 3, 1]);
      expect((await page.command('backToPresent')).status.notRestored).toEqual([]);
    });

    it('redraws what triggerRef has announced inside a shallow ref', async () => {
      start(() => {
        use('s', () => ({ box: (globalThis.box = Vue.shallowRef({ n: 0 })), run: (write) => write() }));
        show(() => s.box.n);
        s.run(() => (box.value.n++, Vue.triggerRef(box)));
      });
      await jump(1);
      expect(shown()).toBe(0);
    });
  },
);
