import { expect, expectQuiet, PINIA, test, VUEX3 } from './support';
import { counterApp, counterScript, expectCount, hasHook, notices, REMOTE } from './support/counter';
import { KIT_FILE, VUEX4 } from '../test/pairs';

const address = (url) => url.replace('http://', '');
const frame = (url, attributes = '') => `<iframe src="${url}" ${attributes}></iframe>`;

async function pick(panel, label) {
  await panel.pickStore((await panel.stores()).indexOf(label));
}

for (const [when, host, otherHost] of [
  ['from page load', 'localhost', '127.0.0.1'],
  ['late', 'shop.example.org', 'app.test'],
]) {
  test(
    `labels each kind of frame, attached ${when}, and commands reach one`,
    { tag: '@both' },
    async ({ tab, site }) => {
      const same = await counterApp(site, { n: 10, pair: PINIA, host });
      const cross = await counterApp(site, { n: 20, pair: VUEX3, host: otherHost });
      const sandboxed = await counterApp(site, { n: 30, host });
      const inline = `${await site.scriptTags([...VUEX4.files.production, KIT_FILE])}<body><script>${counterScript(VUEX4, 40)}</script>`;
      const body = [
        frame(same),
        frame(cross),
        frame(sandboxed, 'sandbox="allow-scripts"'),
        `<iframe srcdoc="${inline.replaceAll('"', '&quot;')}"></iframe>`,
      ].join('');
      await tab.goto(await counterApp(site, { body, host }));
      const panel = await tab.openPanel();

      const stores = [
        ['Vuex', tab.evaluate],
        [`Pinia in frame ${address(same)}`, tab.inFrame(same)],
        [`Vuex in frame ${address(cross)}`, tab.inFrame(cross)],
        [`Vuex in frame ${address(sandboxed)} (sandboxed)`, tab.inFrame(sandboxed)],
        ['Vuex in frame about:srcdoc', tab.inFrame('srcdoc')],
      ];
      await expect.poll(async () => (await panel.stores()).sort()).toEqual(stores.map(([label]) => label).sort());
      expect((await panel.stores())[0], 'the top page comes first, and is picked').toBe('Vuex');
      for (const [, evaluate] of stores) await evaluate('add()');

      const shown = () =>
        Promise.all(stores.map(([, evaluate]) => evaluate('+document.querySelector("#view").textContent')));
      const expected = [2, 12, 22, 32, 42];
      for (const [index, [label]] of stores.entries()) {
        await pick(panel, label);
        await expectCount(panel, expected[index]--);
        const isLate = when === 'late' && index !== 2;
        expect(await notices(panel)).toEqual(isLate ? expect.stringContaining('earlier history is missing') : '');
        await panel.clickButton('Step back');
        if (isLate) await panel.confirmJump();
        await expect.poll(shown).toEqual(expected);
      }
      expectQuiet(tab);
    },
  );
}

test('follows frames that come, navigate and go, and tells twins apart', { tag: '@both' }, async ({ tab, site }) => {
  const [first, second] = [await counterApp(site), await counterApp(site, { n: 10, pair: PINIA, ...REMOTE })];
  await tab.goto(site.page(frame(first) + frame(first)));
  const panel = await tab.openPanel();
  await expect.poll(panel.stores).toEqual([`Vuex in frame ${address(first)}`, `Vuex in frame ${address(first)} (2)`]);

  await tab.evaluate(() => document.querySelector('iframe').remove());
  await expect.poll(panel.stores).toHaveLength(1);
  await tab.evaluate((url) => void (document.querySelector('iframe').src = url), second);
  await expect.poll(panel.stores).toEqual([`Pinia in frame ${address(second)}`]);
  await tab.inFrame(second)('add()');
  await expectCount(panel, 12);
});

test('finds an app that is written into a blank frame', { tag: '@both' }, async ({ tab, site }) => {
  const html = `${await site.scriptTags([...VUEX4.files.production, KIT_FILE])}<body><script>${counterScript(VUEX4)}</script>`;
  await tab.goto(site.page(''));
  await tab.evaluate((html) => {
    const { contentDocument } = document.body.appendChild(document.createElement('iframe'));
    contentDocument.write(html);
    contentDocument.close();
  }, html);
  const panel = await tab.openPanel();
  await expect.poll(panel.stores).toHaveLength(1);
  await tab.evaluate('frames[0].add()');
  await expectCount(panel, 2);
});

test("another site's frame in a local page gets no code until the panel opens", async ({ tab, site }) => {
  const remote = await counterApp(site, REMOTE);
  await tab.goto(site.page(frame(remote)));
  expect([await hasHook(tab.evaluate), await hasHook(tab.inFrame(remote))]).toEqual([true, false]);

  const panel = await tab.openPanel();
  await panel.clickButton('Record this site from page load');
  await panel.clickButton('Reload the page');
  await expectCount(panel, 1);
});

test('two tabs on one address, with a panel each, never mix', { tag: '@both' }, async ({ driver, tab, site }) => {
  const url = await counterApp(site);
  await tab.goto(url);
  await expectCount(await tab.openPanel(), 1);
  const otherTab = await driver.newTab();
  await otherTab.goto(url);
  await otherTab.evaluate('add(), add()');
  const otherPanel = await otherTab.openPanel();
  await expectCount(otherPanel, 3);
  await otherPanel.jump(0);
  await expect.poll(otherTab.text).toBe('0');

  const panel = await tab.openPanel();
  await tab.evaluate('add()');
  await expectCount(panel, 2);
  expect([await tab.text(), await otherTab.text()]).toEqual(['2', '0']);
  expect([await panel.entryCount(), await otherPanel.entryCount()]).toEqual([3, 4]);
  expect([await panel.stores(), await otherPanel.stores()]).toEqual([['Vuex'], ['Vuex']]);
  expect(await panel.status()).toContain('At the present');
});
