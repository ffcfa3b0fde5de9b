// A visit to the past leaves no trace: each case in both browsers, with the extension and through the relay.
import { expect, expectPage, expectQuiet, PINIA, SOURCES, VUEX3, VUEX4 } from './support';
import { goBack, WAYS } from './support/visits';

for (const [way, test] of Object.entries(WAYS)) {
  test.describe(`with the ${way}`, { tag: '@both' }, () => {
    const tag = way === 'extension' ? ['@quick'] : [];

    test('an autosave sends nothing for a jump, and saves the next real edit', { tag }, async ({ open, backend }) => {
      const { app, panel, edit } = await open(PINIA, () => {
        make({ text: '' });
        watch('text', (body) => fetch('/api/note', { method: 'PUT', body }));
      });
      const first = await edit({ text: 'first' });
      await edit({ text: 'second' });
      await expect.poll(() => backend.writes).toEqual(['PUT /note first', 'PUT /note second']);
      const look = () => [getComputedStyle(document.documentElement, '::after').content, document.all.length];
      const [, nodes] = await app.evaluate(look);

      await panel.jump(first);
      await expectPage(app, { text: 'first' });
      expect(await app.evaluate(look)).toEqual([expect.stringContaining('in the past'), nodes]);
      await panel.clickButton('1 held back, 0 waiting');
      await expect.poll(() => panel.text({ role: 'list', name: 'Held back' })).toBe('PUT /api/note');
      await panel.press('Escape');
      await goBack(panel);
      expect(await app.evaluate(look)).toEqual(['none', nodes]);

      await edit({ text: 'third' });
      await expect.poll(() => backend.writes.slice(2)).toEqual(['PUT /note third']);
      expectQuiet(app);
    });

    test("a reload in the past starts from the present's storage", async ({ open }) => {
      const { app, panel, edit } = await open(VUEX3, () => {
        make({ text: localStorage.getItem('text') ?? '', copy: localStorage.copy ?? '' });
        watch('text', (text) => (localStorage.setItem('text', text), (localStorage.copy = text)));
      });
      const first = await edit({ text: 'first' });
      await edit({ text: 'second' });
      await panel.jump(first);
      await expect.poll(() => app.evaluate('localStorage.getItem("text")')).toBe('first');
      await app.reload();
      await expectPage(app, { text: 'second', copy: 'second' });
    });

    test('"Skip" posts no mutation again', async ({ open, backend }) => {
      const { app, panel, edit } = await open(VUEX4, () => {
        make({ a: 0, b: 0, c: 0 });
        store.subscribe(({ payload }) => fetch('/api/log', { method: 'POST', body: Object.keys(payload) }));
      });
      for (const key of 'abc') await edit({ [key]: 1 });
      await expect.poll(() => backend.writes).toHaveLength(3);
      await panel.select(1);
      await panel.clickButton('Skip');
      await expectPage(app, { a: 0, b: 1, c: 1 });
      await expect.poll(panel.status).toContain('2 held back');
      await goBack(panel);
      await edit({ a: 2 });
      await expect.poll(() => backend.writes.slice(3)).toEqual(['POST /log a']);
    });

    test('closing the panel takes the app back to the present', async ({ open }) => {
      const { app, panel, edit, closePanel } = await open(VUEX4, () => make({ n: 0 }));
      await edit({ n: 1 });
      await panel.jump(0);
      await expectPage(app, { n: 0 });
      await closePanel();
      await expectPage(app, { n: 1 });
    });

    test('a payment that finishes during a visit waits, and is not lost', async ({ open, backend }) => {
      const answer = backend.delay('/pay');
      const { app, panel } = await open(VUEX3, () => {
        make({ status: 'new' });
        set({ status: 'paying' });
        fetch('/api/pay', { method: 'POST' })
          .then((response) => response.json())
          .then(() => set({ status: 'paid' }));
      });
      await panel.jump(0);
      await expectPage(app, { status: 'new' });
      answer();
      await expect.poll(panel.status).toContain('1 waiting');
      await expectPage(app, { status: 'new' });
      await goBack(panel);
      await expectPage(app, { status: 'paid' });
      expect(backend.writes).toEqual(['POST /pay']);
    });

    test('what a watcher fetches for a jump or the return changes nothing', async ({ open, backend }) => {
      const { app, panel, edit } = await open(PINIA, () => {
        make({ tag: 'a', list: 'none' });
        window.answers = 0;
        watch('tag', async (tag) => {
          set({ list: await (await fetch(`/api/${tag}`)).json() });
          answers++;
        });
      });
      const expectAnswers = (count) => expect.poll(() => app.evaluate('answers')).toBe(count);
      await edit({ tag: 'b' });
      await expectAnswers(1);
      await edit({ list: 'stale' });
      await panel.jump(1);
      await expectAnswers(2);
      await expectPage(app, { tag: 'a', list: 'none' });

      const answer = backend.delay('/b');
      await goBack(panel);
      answer();
      await expectAnswers(3);
      expect(await app.text()).toBe('{"tag":"b","list":"stale"}');
      await expect.poll(panel.status).toBe('At the present');
    });

    test('a query does not refetch on focus until the return', async ({ open, backend }) => {
      let version = 0;
      backend.answer = () => ++version;
      const { app, panel } = await open(SOURCES.vueQuery[0], () => {
        const setup = () => {
          const queryFn = async () => (await fetch('/api/version')).json();
          const { data, refetch } = VueQuery.useQuery({ queryKey: ['version'], queryFn });
          window.refetch = refetch;
          return () => Vue.h('p', { id: 'view' }, data.value);
        };
        Vue.createApp({ setup })
          .use(VueQuery.VueQueryPlugin)
          .mount(document.body.appendChild(document.createElement('p')));
      });
      await expect.poll(() => panel.rowTexts()).toContainEqual(expect.stringContaining('version/result'));
      await app.evaluate('refetch().then(() => {})');
      const present = version;
      await expectPage(app, present);
      await panel.jump('version/result');
      await expectPage(app, 1);
      await app.evaluate(() => void document.dispatchEvent(new Event('visibilitychange', { bubbles: true })));
      await expect.poll(panel.status).toMatch(/[1-9] waiting/);
      expect([await app.text(), version]).toEqual(['1', present]);
      await goBack(panel);
      await expectPage(app, present + 1);
    });

    for (const [title, isHotInPast] of [
      ['a hot update in the past', true],
      ['"Continue from here" before a hot update', false],
    ]) {
      test(`a setup store keeps one reactive object over ${title}`, async ({ open }) => {
        const { app, panel } = await open(PINIA, () => {
          const version = () =>
            Pinia.defineStore('s', () => {
              const form = Vue.reactive({ a: 0 });
              return { form, add: () => void form.a++, own: () => form };
            });
          window.use = version();
          kit.mount(kit.pinia(), () => use().form.a);
          window.hotUpdate = () => Pinia.acceptHMRUpdate(use, { data: {} })({ use: version() });
          use().add();
          use().add();
        });
        if (!isHotInPast) await app.evaluate('hotUpdate()');
        await panel.jump(2);
        await expectPage(app, 1);
        if (isHotInPast) await app.evaluate('hotUpdate()');
        await panel.clickButton(isHotInPast ? 'Back to present' : 'Continue from here');
        await expect.poll(panel.status).toContain('At the present');
        await app.evaluate('use().add()');
        await expectPage(app, isHotInPast ? 3 : 2);
        expect(await app.evaluate('use().own() === use().form')).toBe(true);
      });
    }
  });
}
