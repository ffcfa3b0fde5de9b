import { mergeTests } from '@playwright/test';
import { test as withFixture } from 'storescope/playwright';
import { expect, expectQuiet, test, VUEX4 } from './support';
import type { ChromiumDriver } from './support/chromium';
import { counterApp, counterStore, expectCount, notices } from './support/counter';
import { stopBackground } from './support/extension';
import { connectClient, openSecondPanel } from './support/more-clients';

test("two panels have one history, see each other's jumps, and close apart", async ({ driver, chromiumTab, site }) => {
  const tab = chromiumTab;
  await tab.goto(await counterApp(site));
  const first = await tab.openPanel();
  await expectCount(first, 1);
  const second = await openSecondPanel(first);
  try {
    await expectCount(second, 1);
    await stopBackground(driver);
    await tab.evaluate('add()');
    for (const panel of [first, second]) await expectCount(panel, 2);
    expect([await first.entryCount(), await second.entryCount()]).toEqual([3, 3]);

    await second.clickButton('Step back');
    await expect.poll(first.status).toContain('In the past, at #1');
    await first.press('Enter', { role: 'button', name: 'Back to present' });
    await expect.poll(second.status).toBe('At the present');
    await second.clickButton('Lock');
    await expect.poll(() => first.attributes({ role: 'button', name: 'Lock' }, 'aria-pressed')).toEqual(['true']);
  } finally {
    await second.close();
  }
  await expect.poll(() => first.attributes({ role: 'button', name: 'Lock' }, 'aria-pressed')).toEqual(['false']);
  await tab.evaluate('add()');
  await expectCount(first, 3);
  expect(await notices(first)).toBe('');
  expectQuiet(tab);
});

test('a panel and a client on another carrier share one history', { tag: '@both' }, async ({ tab, site }) => {
  await tab.goto(await counterApp(site));
  const panel = await tab.openPanel();
  await expectCount(panel, 1);
  const { client, session, exchange } = connectClient(tab);
  await expect.poll(exchange).toMatchObject({ present: 1 });

  await panel.jump(0);
  await expect.poll(exchange).toMatchObject({ at: 0, visiting: true });
  const returned = client.command(0, 'backToPresent', {});
  await expect.poll(exchange).toMatchObject({ at: 1, visiting: false });
  await returned;
  await expect.poll(panel.status).toBe('At the present');

  session.close();
  await exchange();
  await tab.evaluate('add()');
  await expect.poll(panel.entryCount).toBe(3);
  expect(await notices(panel)).toBe('');
  expectQuiet(tab);
});

mergeTests(test, withFixture)('a panel works beside the fixture', async ({ freshBrowser, site, storescope }) => {
  const { context, tab } = (await freshBrowser()) as ChromiumDriver;
  await storescope.record(context);
  // More than the content script lets a page send without credit, if it counted the fixture's session too.
  const ballast = `made.registerModule('ballast', { state: { texts: Array(90).fill('x'.repeat(1e5)) } })`;
  await tab.goto(
    await site.app(VUEX4, `${counterStore(VUEX4)}; kit.mount(made, read); window.grow = () => ${ballast}`),
  );
  const panel = await tab.openPanel();
  await expect.poll(panel.entryCount).toBe(1);
  await tab.evaluate('grow(), add()');
  await expectCount(panel, 1);

  await panel.clickButton('Step back');
  await expect.poll(tab.text).toBe('0');
  await panel.clickButton('Back to present');
  await expect.poll(tab.text).toBe('1');
  expect(await notices(panel)).toBe('');
  await tab.closeDevtools();
  await tab.evaluate('add()');
  expect((await storescope.entries('kind:mutation')).map(({ changes }) => changes[0].after)).toEqual([1, 2]);
});
