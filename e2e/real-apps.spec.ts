// Production builds of apps that were written with no thought of Storescope.
import { expect, test, TIMELINE } from './support';
import { fetchPackage, N8N, serveRealApp, THE_LOUNGE } from './support/real-apps';

/** Every value that the store's state reaches, a line each. Objects are told by identity, across calls. */
function listState() {
  const { $store, $pinia } = document.querySelector('#app').__vue_app__.config.globalProperties;
  const ids = (window.objectIds ??= new Map());
  const seen = new Set();
  const lines = [];

  function visit(path, found) {
    let value = found?.__v_isRef ? found.value : found;
    while (value?.__v_raw) value = value.__v_raw;
    if (Object(value) !== value) return lines.push(`${path} = ${typeof value} ${String(value)}`);
    if (!ids.has(value)) ids.set(value, ids.size);
    lines.push(`${path} = object ${ids.get(value)}`);
    if (seen.has(value) || value.__v_skip || value instanceof Node || typeof value === 'function') return;
    seen.add(value);
    const isCollection = value instanceof Map || value instanceof Set;
    for (const [key, child] of Object.entries(isCollection ? [...value].flat() : value)) visit(`${path}.${key}`, child);
  }

  for (const [key, value] of Object.entries($store?.state ?? $pinia.state.value)) visit(key, value);
  return lines;
}

const APPS = [
  { name: 'The Lounge', app: THE_LOUNGE, ready: /connect/i, entries: 5 },
  { name: 'the n8n editor', app: N8N, ready: /Error connecting to n8n/, entries: 50 },
];

for (const { name, app, ready, entries } of APPS) {
  test.describe(name, { tag: '@both' }, () => {
    test.beforeAll(() => {
      test.setTimeout(300_000);
      fetchPackage(app.package);
    });

    test('fills the timeline, and comes back exactly from a jump to the start', async ({ tab, site }) => {
      await tab.goto(serveRealApp(site, app));
      await expect.poll(() => tab.text('body'), { timeout: 60_000 }).toMatch(ready);
      const panel = await tab.openPanel();
      await expect.poll(panel.selectedEntry).toBeGreaterThanOrEqual(entries);
      const state = () => tab.evaluate(listState);
      const [present, errors] = [await state(), new Set(tab.errors)];

      await panel.press('Home', TIMELINE);
      await panel.jump(0);
      await expect.poll(panel.status).toContain('In the past');
      expect(await state()).not.toEqual(present);

      await panel.clickButton('Back to present');
      await expect.poll(panel.status).not.toContain('In the past');
      await expect.poll(state).toEqual(present);
      // The Lounge polls its missing server at a new address each time, and Firefox complains of each empty answer.
      const isNew = (error) => !errors.has(error) && !/^XML Parsing Error.*\/socket\.io\//s.test(error);
      expect(tab.errors.filter(isNew)).toEqual([]);
      expect(await panel.alerts()).toEqual([]);
    });
  });
}
