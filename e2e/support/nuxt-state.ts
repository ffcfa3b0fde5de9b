import { expect } from '@playwright/test';
import { effectsOf } from './effects';
import { expectDiff } from './expectations';
import { textbox } from './experiments';
import type { Panel } from './panel';
import type { PlainTab } from './plain-browser';

/** Uses the app in `projects/nuxt/own-state`, and checks its recording, the page after each jump, and the requests. */
export async function expectNuxtState(app: Pick<PlainTab, 'page' | 'text'>, panel: Panel) {
  const requests: string[] = [];
  app.page.on(
    'request',
    (request) =>
      request.url().includes('/api/') && requests.push(`${request.method()} ${request.url().split('/api/')[1]}`),
  );
  const shows = (text: string) => expect.poll(async () => (await app.text())?.replace(/\s+/g, ' ').trim()).toBe(text);
  const row = async (text: string) => (await panel.rows()).find((each) => each.text.includes(text))!;

  await app.page.locator('#sign-in').waitFor({ timeout: 60_000 });
  await expect.poll(panel.stores).toEqual([/^Pinia/, /^isHydrated/, /^Nuxt/].map(expect.stringMatching));
  await panel.pickStore(2);
  await app.page.locator('#sign-in').click();
  await app.page.locator('#next').click();
  await shows('Grace: Tea, Milk by Ada');
  await app.page.locator('#next').click();
  await shows('Grace: 404');
  await panel.select('todos/error');
  await expect.poll(panel.diff).toContainEqual(['useAsyncData.todos.status', '"pending"', '"error"']);
  await panel.select('todos/result');
  await expect.poll(panel.diff).toContainEqual(['useAsyncData.todos.data[1]', '—', '{title: "Milk"}']);
  expect((await row('todos/fetch')).text).toContain('/api/todos');
  expect((await row('todos/result')).cause).toBe((await row('todos/fetch')).entry);
  await expect.poll(panel.rowTexts).toContainEqual(expect.stringContaining('owner/clear'));
  await expectDiff(panel, 'useState.page', [['useState.page', '1', '2']]);
  await panel.openTab('Effects');
  for (const path of ['useState.user', 'useAsyncData.todos.data']) {
    await panel.select(path === 'useState.user' ? '"Grace"' : 'todos/result');
    await expect.poll(effectsOf(panel)).toContainEqual(expect.stringContaining(path));
  }

  for (const [entry, text] of [
    ['owner/result', 'Grace: Tea, Milk by Ada'],
    [0, 'Nobody: Tea'],
    ['todos/fetch', 'Grace: Loading'],
    ['owner/result', 'Grace: Tea, Milk by Ada'],
  ]) {
    await panel.jump(entry);
    await shows(text);
  }
  await panel.select('owner/result');
  await panel.openTab('State');
  await panel.clickButton('Expand all');
  await panel.doubleClick({ css: '.tree-key', within: { role: 'treeitem', text: 'title: "Milk"' }, nth: -1 });
  await panel.fill(textbox('Value'), '"Rum"');
  await panel.press('Enter', textbox('Value'));
  await shows('Grace: Tea, Rum by Ada');
  await panel.clickButton('Back to present');
  await shows('Grace: 404');

  // A request that a jump had sent would have come before this one.
  await app.page.locator('#next').click();
  await expect.poll(() => requests.at(-1)).toBe('GET todos?page=4');
  expect(requests.slice(1, 4)).toEqual(['GET todos?page=2', 'GET owner', 'GET todos?page=3']);
  expect(requests.filter((request) => !request.startsWith('GET'))).toEqual(['PUT user?name=Grace']);
  expect(await panel.alerts()).toEqual([]);
}
