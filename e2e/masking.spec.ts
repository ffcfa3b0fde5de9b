import { basename } from 'node:path';
import { expect, PINIA, test, VUEX4 } from './support';
import { downloaded } from './support/downloads';

/** "Save as JSON" on the last row that has this text. It gives the file's name and what it holds. */
async function saveRow(tab, panel, role: string, text: string) {
  await panel.frame.getByRole(role).filter({ hasText: text }).last().click({ button: 'right' });
  const file = await downloaded(tab, () => panel.frame.getByRole('menuitem', { name: 'Save as JSON' }).click());
  return [basename(file.path), JSON.parse(file.text)];
}

test('masks a saved value by its path and by the whole history, in every tab', async ({ chromiumTab: tab, site }) => {
  const url = await site.app(PINIA, () => {
    kit.mount(kit.pinia());
    window.auth = Pinia.defineStore('auth', {
      state: () => ({ token: { value: '' }, maxTokens: 5, log: [] }),
      getters: { sent: (state) => ({ text: `Sent ${state.token.value}`, n: 1 }) },
      actions: {
        setField(name, text) {
          this[name].value = text;
          this.log.push({ copy: text });
        },
      },
    })();
  });
  await tab.goto(url);
  const panel = await tab.openPanel();
  await panel.openTab('Getters');
  await panel.frame.getByRole('treeitem').filter({ hasText: 'sent' }).hover();
  await panel.clickButton('Watch');
  await expect.poll(panel.details).toContain('Sent ');
  await tab.evaluate(() => auth.setField('token', 'abc-123-xyz'));
  await panel.select('setField');

  await panel.openTab('Diff');
  expect(await saveRow(tab, panel, 'row', 'auth.token.value')).toEqual(['pinia-auth-token.json', '‹masked›']);
  expect(await saveRow(tab, panel, 'row', 'auth.log[0]')).toEqual(['pinia-auth-log-0.json', { copy: '‹masked›' }]);
  expect(await saveRow(tab, panel, 'row', 'getters')).toEqual(['pinia-getter-text.json', '‹masked›']);
  await panel.openTab('Payload');
  expect(await saveRow(tab, panel, 'treeitem', '1: "abc')).toEqual(['pinia-payload-1.json', '‹masked›']);
  expect((await downloaded(tab, () => panel.clickButton('Save without masking'))).text).toBe('"abc-123-xyz"\n');
  await panel.openTab('Getters');
  await expect.poll(panel.details).toContain('Sent abc');
  expect(await saveRow(tab, panel, 'treeitem', 'sent')).toEqual(['pinia-getter.json', { text: '‹masked›', n: 1 }]);
  await panel.openTab('State');
  expect(await saveRow(tab, panel, 'treeitem', 'auth')).toEqual([
    'pinia-auth.json',
    { token: '‹masked›', maxTokens: 5, log: [{ copy: '‹masked›' }] },
  ]);
});

test("masks the names in the browser's own objects", async ({ chromiumTab: tab, site }) => {
  const url = await site.app(VUEX4, () => {
    const form = new FormData();
    form.append('password', 'hush1');
    form.append('pin', 'hush2');
    const values = {
      form,
      url: new URL('https://ann:hush3@shop.test/cart?page=2&access_token=hush4'),
      query: new URLSearchParams('page=2&otp=hush5&otp=hush6'),
      headers: new Headers({ Authorization: 'Bearer hush7' }),
      request: new Request('https://shop.test/?api_key=hush8'),
    };
    const store = kit.vuex({
      state: { town: 'Lisbon' },
      mutations: { set: (state, given) => Object.assign(state, given) },
    });
    kit.mount(store, () => 0);
    store.commit('set', values);
  });
  await tab.goto(url);
  const panel = await tab.openPanel();
  await panel.select('set');
  const outputs = [await downloaded(tab, () => panel.clickButton('Export'))];
  const unmasked = await downloaded(tab, () => panel.clickButton('Export without masking'));
  for (const digit of '12345678') expect(unmasked.text).toContain(`hush${digit}`);
  await panel.clickButton('Actions for this entry');
  outputs.push(await downloaded(tab, () => panel.click({ role: 'menuitem', name: 'Save state as JSON' })));
  await panel.clickButton('Actions for this entry');
  await panel.click({ role: 'menuitem', name: 'Generate a test…' });
  outputs.push(await downloaded(tab, () => panel.clickButton('Save')));
  expect(outputs[2].text).toMatch(/new URL\('https:\/\/ann:masked-\d+@shop.test\/cart\?page=2&/);
  for (const { text } of outputs) {
    expect(text).toContain('Lisbon');
    expect(text).not.toContain('hush');
  }
});
