// What `storescope/playwright` gives of the state outside stores.
import { readFileSync } from 'node:fs';
import { expect, test as base } from 'storescope/playwright';
import { SOURCES, sourceScript } from '../test/pairs';
import { chromiumProgram } from './support/programs';
import { Site } from './support/site';
import { serveTodos } from './support/todos';

/** Opens a page with tracked state, Pinia and Pinia Colada, and gives its path. */
const test = base.extend<{ path: string }>({
  path: async ({ page }, use) => {
    const site = await Site.start();
    const { url } = await serveTodos(site, SOURCES.colada[0]);
    await page.goto(url);
    await expect(page.locator('#view')).toHaveText('Tea by Ada');
    await page.addScriptTag({ path: sourceScript('Storescope', 'development') });
    await page.evaluate(() => void Storescope.track('cart', Vue.reactive({ items: [] })).items.push('Tea'));
    await use(new URL(url).pathname);
    await site.close();
  },
});

test.use({ launchOptions: { executablePath: chromiumProgram() } });

test('lists stores and tracked state, and gives a query cache only by its name', async ({ storescope, path }, info) => {
  const names = [`Pinia at ${path}`, `cart at ${path}`];
  expect(await storescope.stores()).toEqual(names);
  expect(Object.keys(await storescope.state())).toEqual(['_pc_query', '_pc_mutation']);
  expect(await storescope.state('cart')).toEqual({ items: ['Tea'] });
  expect(await storescope.entries('path:items')).toMatchObject([{ changes: [{ path: 'items[0]', after: 'Tea' }] }]);
  expect(await storescope.entries('todos/result')).toEqual([]);
  expect(await storescope.state('Pinia Colada')).toMatchObject({ todos: { state: { data: [{ title: 'Tea' }] } } });
  await storescope.save(info.outputPath('saved.json'));
  expect(JSON.parse(readFileSync(info.outputPath('saved.json'), 'utf8')).recordings).toMatchObject(
    names.map((name) => ({ name })),
  );
});

test.describe(() => {
  test.use({ storescopeSources: 'all' });

  test('lists every source when it is asked to', async ({ storescope, path }) => {
    expect(await storescope.stores()).toEqual(['Pinia', 'cart', 'Pinia Colada'].map((name) => `${name} at ${path}`));
    expect(await storescope.entries('todos/result')).toHaveLength(1);
    expect(await storescope.state()).toHaveProperty('_pc_query');
  });
});
