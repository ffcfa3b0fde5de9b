// Run with: npx playwright test --config demo/tests
import { expect, test } from 'storescope/playwright';

const add = (page, tea) => page.getByRole('button', { name: `Add ${tea} to cart` }).click();

test('adding a tea takes it from the stock', async ({ page, storescope }) => {
  await page.goto('/');
  await add(page, 'Sencha');

  expect(await storescope.entries('kind:mutation path:stock.left.sencha -fill')).toMatchObject([
    { label: 'stock/take', payload: { id: 'sencha' }, changes: [{ path: 'stock.left.sencha', before: 5, after: 4 }] },
  ]);
});

// This one fails on the demo's planted bug, and so gets the recording of both pages attached.
test('removing a line puts all of it back', async ({ page, storescope }) => {
  for (const [path, leftIn] of [
    ['/pinia.html', 'catalog'],
    ['/', 'stock'],
  ]) {
    await page.goto(path);
    await add(page, 'Sencha');
    await add(page, 'Sencha');
    await page.getByRole('button', { name: 'Remove Sencha' }).click();

    expect((await storescope.state())[leftIn].left.sencha).toBe(5);
  }
});
