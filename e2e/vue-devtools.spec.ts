import { showChromePanel } from '../src/cli/show-panel';
import { until } from '../src/cli/until';
import { expect, PAIRS, test } from './support';
import { counterStore, expectCount } from './support/counter';
import { connectDevtoolsPage } from './support/devtools-page';
import { PEERS, unpackPeer } from './support/peers';

/** Shows the tab of Vue's devtools, and gives its document. */
async function openVueTab({ tab, extensionId }) {
  const ofOther = (frame) => frame.url().startsWith('chrome-extension:') && !frame.url().includes(extensionId);
  const background = await until("Vue's devtools", () => tab.devtools.frames().find(ofOther));
  await connectDevtoolsPage(background);
  await until('its tab', () => tab.devtools.evaluate(showChromePanel(new URL(background.url()).host)));
  return until('its panel', () => tab.devtools.frames().find((frame) => ofOther(frame) && frame !== background));
}

// The newest Pinia whose global build registers with Vue's devtools.
const PINIA = PAIRS.find(({ name }) => name === 'Pinia 2.3 on Vue 3.5');

test("works beside Vue's own devtools, and so do they", async ({ freshBrowser, site }) => {
  test.slow();
  const driver = await freshBrowser({ others: [unpackPeer(PEERS.vue7)] });
  const { tab } = driver;
  const script = `${counterStore(PINIA, 4710)}
    kit.mount(made, { computed: { shown: read }, render: () => Vue.h('pre', { id: 'view' }, read()) });
    add();`;
  // Chromium gives no sign when a new extension's content scripts are ready, so an empty page waits for them.
  const emptyPage = await site.page('');
  await until("the hook of Vue's devtools", async () => {
    await tab.goto(emptyPage);
    return tab.evaluate("'__VUE_DEVTOOLS_GLOBAL_HOOK__' in window");
  });
  await tab.goto(await site.app(PINIA, script));
  await expectCount(await tab.openPanel(), 4711);

  const vueTab = (await openVueTab(driver)).locator('body');
  await expect(vueTab).toContainText('shown:4711🍍 counter', { timeout: 45_000 });
  await tab.evaluate('add()');
  await expect(vueTab).toContainText('shown:4712');

  const panel = await tab.openPanel();
  await expectCount(panel, 4712);
  await panel.clickButton('Step back');
  await expect.poll(tab.text).toBe('4711');
  expect([await panel.stores(), tab.errors]).toEqual([['Pinia'], []]);
});
