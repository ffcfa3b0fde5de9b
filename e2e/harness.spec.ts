import { button, expect, test, VUEX4 } from './support';

const COUNTER = `kit.mount(kit.vuex({ state: { n: 0 }, mutations: { add: (state) => state.n++ } }))`;

test.describe('the harness', { tag: '@both' }, () => {
  test('runs an app on a site that is not local, under a CSP, and collects its output', async ({ tab, site }) => {
    const headers = { 'content-security-policy': "script-src 'self'" };
    const script = `${COUNTER}; console.warn('careful'); throw new Error('broken')`;
    await tab.goto(await site.app(VUEX4, script, { host: 'shop.example.org', build: 'production', headers }));
    await tab.evaluate(() => window.store.commit('add'));

    expect(await tab.text()).toBe('{"n":1}');
    expect(await tab.evaluate(() => window.store.state)).toEqual({ n: 1 });
    await expect.poll(() => tab.errors).toEqual(['broken']);
    expect(tab.console).toContainEqual({ type: 'warning', text: 'careful' });
  });

  test('sets the theme and size of the panel, and gives it real input', async ({ tab, site }, testInfo) => {
    await tab.goto(await site.app(VUEX4, COUNTER));
    const panel = await tab.openPanel({ theme: 'dark', size: { width: 400, height: 300 } });
    await panel.evaluate(() => {
      document.body.innerHTML = '<input aria-label="Name" value="old"><button>Greet</button><p role="status"></p>';
      const [input, greet, status] = document.body.children;
      greet.onclick = (event) => (status.textContent = `${input.value} ${event.isTrusted}`);
    });
    await panel.fill({ role: 'textbox', name: 'Name' }, 'new');
    await panel.click(button('Greet'));
    await panel.screenshot(testInfo.outputPath('panel.png'));

    expect(await panel.status()).toBe('new true');
    expect(await panel.evaluate('[innerWidth, innerHeight, chrome.devtools.panels.themeName]')).toEqual([
      400,
      300,
      'dark',
    ]);
  });

  test('leaves nothing of one test to the next', async ({ driver, tab, site }) => {
    const first = await tab.openPanel();
    await first.evaluate('(globalThis.browser ?? chrome).storage.local.set({ left: 1 })');
    await driver.reset();
    await tab.goto(await site.app(VUEX4, COUNTER));
    const second = await tab.openPanel();

    expect(await second.evaluate('(globalThis.browser ?? chrome).storage.local.get("left")')).toEqual({});
    expect(await second.evaluate('chrome.devtools.panels.themeName')).not.toBe('dark');
  });
});
