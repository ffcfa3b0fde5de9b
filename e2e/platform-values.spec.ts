import { button, expect, expectDiff, expectQuiet, test, VUEX3, VUEX4 } from './support';
import { openCounter, textbox } from './support/experiments';

const BOTH = { tag: '@both' };

test("the browser's data objects show their values, and no code of the app's runs", BOTH, async ({ tab, site }) => {
  const url = await site.app(VUEX4, () => {
    window.calls = 0;
    class Box extends DOMRect {
      tag = 'a';
      get x() {
        return calls++;
      }
    }
    class Query extends URLSearchParams {}
    for (const name of ['forEach', 'entries', 'toString', Symbol.iterator]) Query.prototype[name] = () => calls++;
    Object.defineProperty(DOMPointReadOnly.prototype, 'x', { get: () => calls++ });
    const file = new File(['abc'], 'a.txt', { type: 'text/plain', lastModified: 5 });
    const [form, transfer] = [new FormData(), new DataTransfer()];
    form.append('doc', file);
    transfer.items.add(file);
    const values = {
      box: new Box(1, 2, 3, 4),
      query: new Query('a=1&b=2&a=3'),
      url: new URL('https://example.org/?q=1'),
      headers: new Headers({ Accept: 'text/html' }),
      form,
      files: transfer.files,
      matrix: new DOMMatrixReadOnly([1, 0, 0, 1, 5, 6]),
      error: new DOMException('Stopped', 'AbortError'),
      boxed: [Object(1), Object('ab'), Object(2n)],
      locale: new Intl.Locale('de-CH'),
      day: Temporal.PlainDate.from('2030-01-31'),
      mark: performance.mark('m', { startTime: 7 }),
      patched: new DOMPointReadOnly(1),
      borrowed: Object.create(DOMRect.prototype),
      bytes: new Uint8Array(3),
    };
    const mutations = {
      set: (state, given) => Object.assign(state, given),
      seen: (state, rect) => (state.seen = rect),
    };
    kit.mount(kit.vuex({ state: {}, mutations }), () => 0);
    store.commit('set', values);
    const target = document.querySelector('#view');
    target.style.cssText = 'width: 30px; height: 20px';
    new ResizeObserver(([entry]) => (store.commit('seen', entry), store.commit('set', {}))).observe(target);
  });
  await tab.goto(url);
  const panel = await tab.openPanel();
  const file = 'File {name: "a.txt", type: "text/plain", size: 3, lastModified: 5}';
  const shown = {
    box: 'Box {x: 1, y: 2, width: 3, height: 4, tag: "a"}',
    query: 'new Query([["a", ["1", "3"]], ["b", "2"]])',
    url: 'URL {href: "https://example.org/?q=1"}',
    headers: 'new Headers([["accept", "text/html"]])',
    form: `new FormData([["doc", ${file}]])`,
    files: `FileList {0: ${file}, length: 1}`,
    matrix: 'DOMMatrixReadOnly {a: 1, b: 0, c: 0, d: 1, e: 5, f: 6}',
    error: 'DOMException {name: "AbortError", message: "Stopped"}',
    boxed: '[Number {value: 1}, String {value: "ab"}, BigInt {value: 2n}]',
    locale: 'Intl.Locale {value: "de-CH"}',
    day: 'Temporal.PlainDate {value: "2030-01-31"}',
    mark: expect.stringMatching(/^PerformanceMark \{name: "m", entryType: "mark", startTime: 7/),
    patched: 'DOMPointReadOnly',
    borrowed: 'DOMRect',
    bytes: 'Uint8Array(3 bytes)',
  };
  await expectDiff(
    panel,
    1,
    Object.entries(shown).map(([key, value]) => [key, '—', value]),
  );
  const entry =
    /^ResizeObserverEntry \{target: <pre#view>, contentRect: DOMRect\w* \{x: 0, y: 0, width: 30, height: 20}/;
  await expectDiff(panel, 2, [['seen', '—', expect.stringMatching(entry)]]);
  await expectDiff(panel, 3, []);
  expect([await panel.entryCount(), await tab.evaluate('calls')]).toEqual([4, 0]);
  await expectQuiet(tab);
});

for (const pair of [VUEX3, VUEX4]) {
  test(`${pair.name}: a change in place has a diff, and travels`, BOTH, async ({ tab, site }) => {
    const url = await site.app(pair, () => {
      const state = {
        rect: new DOMRect(0, 0, 3, 4),
        query: new URLSearchParams('a=1&b=2&a=3'),
        url: Object.freeze(new URL('https://example.org/?q=a%20b')),
        matrix: new DOMMatrix(),
        file: new File([], 'a.txt'),
      };
      const change = ({ rect, query, url, matrix, file }) => {
        rect.x = 1;
        query.set('a', '4');
        url.hash = 'top';
        matrix.m33 = 2;
        file.progress = 50;
      };
      const show = ({ rect, query, url, matrix, file }) =>
        [rect.right, query, url, matrix.is2D, file.progress].join(' ');
      kit.mount(kit.vuex({ state, mutations: { change } }), () => show(store.state));
      store.commit('change', state.query);
    });
    await tab.goto(url);
    const panel = await tab.openPanel();
    await panel.select('change');
    await expect
      .poll(async () => (await panel.diff()).filter(([path]) => !path.startsWith('matrix')))
      .toEqual([
        ['rect.x', '0', '1'],
        ['query.get("a")', '["1", "3"]', '"4"'],
        ['url.href', '"https://example.org/?q=a%20b"', '"https://example.org/?q=a%20b#top"'],
        ['file.progress', '—', '50'],
      ]);
    await panel.openTab('Payload');
    await expect.poll(panel.details).toContain('["1", "3"]');
    await panel.jump(0);
    await panel.clickButton('Back to present');
    await expect.poll(tab.text).toBe('"4 a=4&b=2 https://example.org/?q=a%20b#top false 50"');
    await panel.jump(0);
    await expect.poll(tab.text).toBe('"3 a=1&b=2&a=3 https://example.org/?q=a%20b true "');
    expect(await panel.kinds()).toEqual(['base', 'mutation']);
    await expectQuiet(tab);
  });
}

test('edits, repeated dispatches and a kept state give the app real objects', BOTH, async ({ tab, site }) => {
  const url = await site.app(VUEX4, () => {
    const state = { rect: null, query: null, url: null, day: null, form: null, file: null };
    const show = ({ rect, query, url, day, form, file }) =>
      [rect?.right, query, url?.host, day?.dayOfWeek, form?.get('doc')?.size, file instanceof File].join(' ');
    kit.mount(kit.vuex({ state, mutations: { set: (state, all) => Object.assign(state, all) } }), () =>
      show(store.state),
    );
    window.fill = () => {
      const [file, form] = [new File(['abc'], 'a.txt'), new FormData()];
      form.append('doc', file);
      const [rect, query] = [new DOMRectReadOnly(1, 2, 3, 4), new URLSearchParams('a=1&a=2')];
      store.commit('set', {
        rect,
        query,
        url: new URL('https://example.org'),
        day: Temporal.PlainDate.from('2030-01-31'),
        form,
        file,
      });
    };
  });
  const { panel, onEntry } = await openCounter(tab, url, 'fill()');
  const shows = (text) => expect.poll(tab.text).toBe(JSON.stringify(text));
  const edit = async (key, text) => {
    await panel.doubleClick({ css: '.tree-key', within: { role: 'treeitem', text: `${key}: ` }, nth: 0 });
    await panel.fill(textbox('Value'), text);
    await panel.press('Enter', textbox('Value'));
  };
  await panel.openTab('State');
  await edit('rect', 'DOMRectReadOnly {x: 7, y: 2, width: 3, height: 4}');
  await shows('10 a=1&a=2 example.org 4 3 true');
  await edit('url', 'URL {href: "https://shop.example.org/"}');
  await shows('10 a=1&a=2 shop.example.org 4 3 true');
  await edit('query', 'new URLSearchParams([["b", ["3", "4"]]])');
  await shows('10 b=3&b=4 shop.example.org 4 3 true');
  await onEntry(1, 'again');
  await shows('4 a=1&a=2 example.org 4 3 true');
  expect(await panel.alerts()).toEqual([]);

  await panel.clickButton('Keep state on reload');
  await expect.poll(() => panel.attributes(button('Keep state on reload'), 'aria-pressed')).toEqual(['true']);
  await tab.reload();
  await shows('4 a=1&a=2 example.org 4  false');
  expect(await tab.evaluate('store.state.file')).toBe(null);
  await expectQuiet(tab);
});
