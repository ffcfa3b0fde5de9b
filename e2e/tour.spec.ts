// Follows docs/tour.md step by step, and takes the pictures that `npm run screenshots` puts in the manual and in store/.
import { execSync } from 'node:child_process';
import { expect, expectDiff, expectQuiet, expectTimeline, test } from './support';
import { effectsOf } from './support/effects';
import { ROOT } from './support/paths';

const VALUES = { role: 'region', name: 'Values of the path' };
const SHOPPING = ['#sencha .add', '#sencha .add', '#oolong .add', '#cart li:first-child .remove'];
/** The extension stores want wider pictures than the manual does. */
const DEVTOOLS_WIDTH = Number(process.env.TOUR_WIDTH ?? 1100);

test('the tour finds the planted bug', async ({ freshBrowser, demo }, testInfo) => {
  const { tab } = await freshBrowser({ args: ['--force-device-scale-factor=2', '--screen-info={3200x2000}'] });
  const sencha = () => tab.text('#sencha .left');
  const panel = await tab.openPanel();
  await tab.page.setViewportSize({ width: 1280, height: 480 });
  await tab.devtools.setViewportSize({ width: DEVTOOLS_WIDTH, height: 456 });
  await tab.goto(demo.vuex);

  async function shoot(step: string) {
    for (const [name, page] of Object.entries({ app: tab.page, devtools: tab.devtools })) {
      await page.mouse.move(0, 0);
      await page.screenshot({ path: testInfo.outputPath(`${step}-${name}.png`), animations: 'disabled' });
    }
  }

  for (const control of SHOPPING) await tab.click(control);
  await expect.poll(sencha).toBe('4 left');

  await expectDiff(panel, 'cart/remove', [
    ['stock.left.sencha', '3', '4'],
    ['cart.lines[0]', expect.stringContaining('count: 2'), '—'],
  ]);
  await shoot('diff');

  await panel.click({ role: 'row', text: 'stock.left.sencha' });
  await panel.clickButton('Who changed this?');
  await expect.poll(async () => (await panel.rows()).map(({ entry }) => entry)).toEqual([2, 6, 9, 15]);
  await expect.poll(() => panel.text(VALUES)).toMatch(/5\D*4\D*3\D*4/);
  await expect.poll(panel.selectedEntry).toBe(15);
  await panel.openTab('Trace');
  await expect.poll(panel.details).toMatch(/cart\.js:\d+.*commit\('stock\/putBack', \{ id, count: 1 \}/);
  await expect.poll(panel.details).not.toContain('Reading source maps');
  await shoot('trace');

  await panel.filter('');
  await panel.openTab('State');
  await panel.jump(9);
  await expect.poll(() => tab.text('#cart .line')).toBe('2 × Sencha');
  expect(await sencha()).toBe('3 left');
  await expect.poll(panel.status).toContain('In the past');
  await shoot('travel');
  await panel.clickButton('Back to present');
  await expect.poll(sencha).toBe('4 left');

  await panel.locate({ css: '[data-entry="15"]' }).click({ button: 'right' });
  await panel.click({ css: '[role^=menuitem]', text: 'Change the payload' });
  await panel.fill({ role: 'textbox', name: 'New payload' }, "{id: 'sencha', count: 2}");
  await panel.clickButton('See the result');
  await expect.poll(sencha).toBe('5 left');
  await panel.openTab('Diff');
  await expect.poll(panel.diff).toEqual([['stock.left.sencha', '3', '5']]);
  await shoot('what-if');

  await panel.clickButton('Back to present');
  await expect.poll(sencha).toBe('4 left');
  await tab.click('#refresh');
  await expect.poll(async () => (await panel.rowTexts()).at(-1)).toMatch(/catalog\/setTeas.*needless render/);
  await panel.openTab('Effects');
  await expect.poll(async () => (await effectsOf(panel)()).filter((row) => row.includes('TeaCard'))).toHaveLength(4);
  await shoot('effects');
  await panel.openTab('Trace');
  await expect.poll(panel.details).toContain('click on button "Refresh prices", which started catalog/refreshPrices');
  expectQuiet(tab);
});

test("the demo's form, reviews and failed checkout are recorded on both pages", async ({ chromiumTab: tab, demo }) => {
  const panel = await tab.openPanel();
  for (const [url, field] of [
    [demo.vuex, 'address.town = "Graz"'],
    [demo.pinia, 'customer.address.town = "Graz"'],
  ]) {
    await tab.goto(url);
    await tab.click('#assam .add');
    await tab.page.fill('#town', 'Graz');
    await tab.page.selectOption('#card', 'expired');
    await tab.click('#assam .reviews');
    await tab.click('#pay');
    await expect.poll(() => tab.text('#outcome')).toContain('The card has expired.');

    await panel.filter('kind:module reviews');
    await expectTimeline(panel, [['module', 'reviews', expect.any(Number)]]);
    await panel.filter('');
    await expect.poll(async () => (await panel.rowTexts()).join()).toContain(field);
    await panel.select('checkout/pay');
    await panel.openTab('Payload');
    await expect.poll(panel.details).toContain('The card has expired.');

    await panel.jump(0);
    await expect.poll(() => tab.text('#cart p')).toBe('Nothing here yet.');
    await panel.clickButton('Back to present');
    await expect.poll(() => tab.page.inputValue('#town')).toBe('Graz');
  }
  expectQuiet(tab);
});

test('with no display, `npm start` prints what the panel shows', () => {
  const output = execSync('npx tsx scripts/start.ts --headless', { cwd: ROOT, encoding: 'utf8' });

  expect(output).toMatch(/13 cart\/remove.*stock\.left\.sencha: 3 → 4.*storescope-panel\.png/s);
});
