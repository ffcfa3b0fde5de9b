import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { button, expect, PINIA, test, VUEX3, VUEX4 } from './support';
import { downloaded } from './support/downloads';
import { ROOT } from './support/paths';

const sample = (name: string) => join(ROOT, 'test/samples', name);
const NOTE = { role: 'note' };

function scratchFile(name: string, content: string | Buffer) {
  writeFileSync(test.info().outputPath(name), content);
  return test.info().outputPath(name);
}

async function chooseFromEntryMenu(panel, name: string) {
  await panel.clickButton('Actions for this entry');
  await panel.click({ role: 'menuitem', name });
}

test(
  'carries every kind of value to a new tab, and lists what it cannot restore',
  { tag: '@quick' },
  async ({ chromiumTab, driver, site }) => {
    const url = await site.app(VUEX4, () => {
      class Money {
        constructor(cents) {
          this.cents = cents;
        }
        format() {
          return `$${this.cents / 100}`;
        }
      }
      const fill = (state) => {
        const ring = { at: new Date(5), map: new Map([[1, new Set(['x'])]]), odd: [undefined, NaN, -0, 2n ** 70n] };
        ring.self = ring;
        Object.assign(state, { ring, price: new Money(250), extra: { node: document.body, run() {} } });
      };
      window.store = kit.vuex({ strict: true, state: { price: new Money(100) }, mutations: { fill } });
      kit.mount(store, () => store.state.price.format());
    });
    await chromiumTab.goto(url);
    const first = await chromiumTab.openPanel();
    await expect.poll(first.entryCount).toBe(1);
    await chromiumTab.evaluate(function fillTheStore() {
      store.commit('fill');
    });
    const { path } = await downloaded(chromiumTab, () => first.clickButton('Export'));
    expect(path).toMatch(/vuex-[\d-]+\.storescope\.json$/);
    await expect.poll(first.entryCount).toBe(2);
    const diff = await first.diff();

    const tab = await driver.newTab();
    await tab.goto(url);
    const panel = await tab.openPanel();
    // The picker lists in the order found, and a file can be read before the page has answered.
    await expect.poll(panel.stores).toEqual(['Vuex']);
    await panel.upload(path);
    await expect.poll(panel.stores).toEqual(['Vuex', expect.stringMatching(/^Vuex from /)]);
    await expect.poll(panel.diff).toEqual(diff);
    await panel.openTab('Trace');
    await expect.poll(panel.details).toContain('fillTheStore');

    await panel.clickButton('Load into app');
    await expect.poll(() => panel.text(NOTE)).toMatch(/Not restored.*extra\.node.*extra\.run/);
    expect(
      await tab.evaluate(() => {
        const { ring, price } = store.state;
        const odd = ring.odd.map((value) => (Object.is(value, -0) ? '-0' : String(value)));
        return [price.format(), ring.self === ring, ring.at.getTime(), ring.map.get(1).has('x'), odd];
      }),
    ).toEqual(['$2.5', true, 5, true, ['undefined', 'NaN', '-0', '1180591620717411303424']]);

    await panel.clickButton('Show its timeline');
    await expect.poll(panel.kinds).toEqual(['base', 'edit']);
    await panel.jump(0);
    await expect.poll(() => tab.evaluate(() => Object.keys(store.state))).toEqual(['price']);
    expect(tab.errors).toEqual([]);
  },
);

test("masks a typed password, keeps the app's own on loading, and follows the settings", async ({
  chromiumTab: tab,
  site,
}) => {
  const url = await site.app(VUEX3, () => {
    window.store = kit.vuex({
      state: { name: 'Annabelle', password: '' },
      mutations: { set: (state, [key, value]) => (state[key] = value) },
      actions: { type: ({ commit }, text) => (commit('set', ['password', text]), `sent ${text.length}`) },
    });
    kit.mount(store);
    for (let length = 1; length <= 7; length++) store.dispatch('type', 'Qz8#wk5'.slice(0, length));
  });
  await tab.goto(url);
  const panel = await tab.openPanel();
  await expect.poll(panel.entryCount).toBe(15);

  const masked = await downloaded(tab, () => panel.clickButton('Export'));
  expect(masked.text).not.toMatch(/"Q"|Qz/);
  expect(await panel.text(NOTE)).toContain('masked 7 values');
  expect((await downloaded(tab, () => panel.clickButton('Export without masking'))).text).toContain('Qz8#wk5');
  const state = await downloaded(tab, () => chooseFromEntryMenu(panel, 'Save state as JSON'));
  expect(JSON.parse(state.text)).toEqual({ name: 'Annabelle', password: '‹masked›' });

  await panel.clickButton('Settings');
  await panel.fill({ role: 'textbox', name: 'Secret words' }, 'name');
  await panel.press('Escape');
  const { text } = await downloaded(tab, () => panel.clickButton('Export'));
  expect([text.includes('Annabelle'), text.includes('Qz8#wk5')]).toEqual([false, true]);

  for (const { path } of [masked, state]) {
    await tab.evaluate(() => ['name', 'password'].forEach((key) => store.commit('set', [key, 'mine'])));
    await panel.upload(path);
    await expect.poll(() => panel.text({ css: 'option:checked' })).toContain(path.split(/[\\/]/).at(-1));
    await panel.clickButton('Load into app');
    await expect.poll(tab.text).toBe('{"name":"Annabelle","password":"mine"}');
  }
});

test(
  "loads other tools' files, and refuses bad ones without a change",
  { tag: ['@both', '@quick'] },
  async ({ tab, site }) => {
    await tab.goto(
      await site.app(VUEX4, () => kit.mount((window.store = kit.vuex({ strict: true, state: { count: 0 } })))),
    );
    const panel = await tab.openPanel();
    await expect.poll(panel.stores).toEqual(['Vuex']);

    const recording = readFileSync(sample('v1.storescope.json'), 'utf8');
    for (const [name, content, cause] of [
      ['half.json', recording.slice(0, 900), 'cut off'],
      ['newer.json', recording.replace('"version":1', '"version":3'), 'format version 3'],
      ['legacy.json', Buffer.from('{"name":"Zoë"}', 'latin1'), 'UTF-8'],
      ['half.gz', gzipSync(recording).subarray(0, 300), 'cut off'],
    ]) {
      await panel.upload(scratchFile(name, content));
      await expect.poll(panel.alerts).toEqual([expect.stringMatching(`${name}.*${cause}`)]);
    }
    expect([await panel.stores(), await tab.text()]).toEqual([['Vuex'], '{"count":0}']);

    const plain = readFileSync(sample('vue5-plain.txt'), 'utf8');
    await panel.upload(scratchFile('vue5.gz', gzipSync(Buffer.from(`\ufeff${plain}\r\n`, 'utf16le'))));
    await panel.clickButton('Load into app');
    await expect.poll(() => tab.evaluate(() => store.state.town)).toBe('杭州');
    expect(await tab.evaluate(() => [store.state.byId.get(7), store.state.at.getUTCFullYear()])).toEqual([
      'seven',
      2020,
    ]);
    expect([await panel.alerts(), tab.errors]).toEqual([[], []]);
  },
);

test("takes Pinia's file by drop and a state by paste, and asks for the store", async ({ chromiumTab: tab, site }) => {
  const url = await site.app(PINIA, () => {
    const pinia = kit.pinia();
    kit.mount(pinia);
    window.counter = Pinia.defineStore('counter', { state: () => ({ count: 0 }) })(pinia);
    window.user = Pinia.defineStore('user', { state: () => ({ name: '', roles: new Set(['admin']) }) })(pinia);
    window.other = Pinia.defineStore('other', { state: () => ({ kept: true }) })(pinia);
  });
  await tab.goto(url);
  const panel = await tab.openPanel();
  await expect.poll(panel.stores).toEqual(['Pinia']);
  const read = () => tab.evaluate(() => [counter.count, user.name, [...user.roles], other.kept]);

  await panel.evaluate(
    (text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], 'pinia-state.json'));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    },
    readFileSync(sample('pinia-state.json'), 'utf8'),
  );
  await panel.clickButton('Load into app');
  await expect.poll(read).toEqual([7, 'Zoë', ['admin'], true]);
  await expect.poll(() => panel.text(NOTE)).toContain("user.roles keeps the app's value");

  await tab.evaluate(() => void Vue.createApp({}).use(Pinia.createPinia()));
  await panel.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', '{"count": 9, /* one store */}');
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  });
  await expect.poll(async () => (await panel.stores()).length).toBe(4);
  await panel.clickButton('Load into app');
  await panel.click({ ...button('Pinia'), within: { role: 'dialog' } });
  await expect.poll(read).toEqual([9, 'Zoë', ['admin'], true]);
});

test('generates a test, and never claims a copy that failed', async ({ chromiumTab: tab, site }) => {
  const url = await site.app(VUEX4, () => {
    const store = kit.vuex({ state: { n: 0, token: 'abc' }, mutations: { add: (state, n) => (state.n += n) } });
    kit.mount(store);
    store.commit('add', 2);
  });
  await tab.goto(url);
  const panel = await tab.openPanel();
  await panel.select('add');

  await chooseFromEntryMenu(panel, 'Generate a test…');
  await panel.fill({ role: 'textbox', name: 'Code that gives a store' }, "import { store } from './mine';");
  const { path, text } = await downloaded(tab, () => panel.clickButton('Save'));
  expect(path).toMatch(/add\.test\.js$/);
  expect(text).toMatch(/'\.\/mine'.*\{ n: 0, token: 'masked-\d+' \}.*commit\('add', 2\).*state\.n\)\.toEqual\(2\)/s);
  await panel.click({ role: 'checkbox', name: 'Mask secrets' });
  expect((await downloaded(tab, () => panel.clickButton('Save'))).text).toContain("{ n: 0, token: 'abc' }");
  expect(await panel.text(NOTE)).toContain('check: token');
  await panel.press('Escape');

  await panel.evaluate(() => void (navigator.clipboard.writeText = async (text) => void (window.copied = text)));
  await chooseFromEntryMenu(panel, 'Copy state as JSON');
  await expect.poll(() => panel.evaluate(() => window.copied)).toBe('{\n  "n": 2,\n  "token": "abc"\n}');
  await expect.poll(() => panel.text({ css: 'body' })).not.toContain('Copied');

  await panel.evaluate(() => {
    navigator.clipboard.writeText = () => Promise.reject(new DOMException('Denied', 'NotAllowedError'));
    document.execCommand = () => false;
  });
  await chooseFromEntryMenu(panel, 'Copy state as JSON');
  await expect.poll(panel.alerts).toEqual([expect.stringContaining('clipboard')]);
  expect(await panel.text({ css: 'body' })).not.toContain('Copied');
});
