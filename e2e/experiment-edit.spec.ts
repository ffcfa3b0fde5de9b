import { expect, PINIA, PINIA_ON_VUE2, test, VUEX3, VUEX4 } from './support';
import { openCounter, serveCounter, textbox, TYPE } from './support/experiments';

const VALUE = textbox('Value');

async function openState(panel) {
  await panel.openTab('State');
  await panel.clickButton('Expand all');
}

async function enter(panel, field, text) {
  await panel.fill(field, text);
  await panel.press('Enter', field);
}

const TAGS = new Map([
  [VUEX3, ['@both']],
  [VUEX4, ['@quick']],
  [PINIA, ['@both', '@quick']],
]);

for (const pair of [VUEX3, VUEX4, PINIA, PINIA_ON_VUE2]) {
  const options = { tag: TAGS.get(pair) };
  const typeOf = (name) => (pair.library === 'pinia' ? `app/${name}` : name);

  test(`edits the state of ${pair.name}`, options, async ({ tab, site }) => {
    const { panel, shows, shown } = await openCounter(tab, await serveCounter(site, pair));
    const row = (text) => ({ css: '.tree-key', within: { role: 'treeitem', text }, nth: -1 });
    const onValue = async (text, action) => {
      await panel.click(row(text));
      await panel.clickButton('Actions for this value');
      await panel.click({ role: 'menuitem', name: action });
    };
    const [start, first] = [await shown(), (await panel.entryCount()) - 1];
    await openState(panel);

    await panel.doubleClick(row('n: 1'));
    await enter(panel, VALUE, '{a: oops}');
    await expect.poll(panel.alerts).toEqual([expect.stringContaining('Column 5: Text needs quotes')]);
    const selected = () =>
      (({ value, selectionStart, selectionEnd }) => [value, selectionStart, selectionEnd])(document.activeElement);
    expect(await panel.evaluate(selected)).toEqual(['{a: oops}', 4, 8]);
    await enter(panel, VALUE, '5');
    await shows({ n: 5 });

    await panel.click({ css: '.tree-value', within: { role: 'treeitem', text: 'on: false' }, nth: -1 });
    await shows({ on: true });

    await onValue('draft: "x"', 'Rename the key');
    await enter(panel, textbox('Key'), 'note');
    await shows({ user: { note: 'x' } });
    await onValue('0: "a"', 'Remove');
    await shows({ tags: [] });
    await onValue('list: [1]', 'Add an item');
    await enter(panel, VALUE, "{at: new Date('2030-01-01'), }");
    await shows({ list: [1, { at: '2030-01-01T00:00:00.000Z' }] });
    await onValue('byId: ', 'Add a key');
    await panel.fill(textbox('Key'), '8');
    await enter(panel, VALUE, "'y'");
    await shows({
      byId: [
        [7, 'x'],
        [8, 'y'],
      ],
    });
    await expect.poll(async () => (await panel.kinds()).slice(first + 1)).toEqual(Array(6).fill('edit'));

    // Looking at an earlier entry leaves the app alone, until the offer is taken.
    await panel.select(first);
    await panel.doubleClick(row('n: 1'));
    await shows({ n: 5 });
    await panel.clickButton(`Jump to #${first} and edit`);
    await enter(panel, VALUE, '9');
    await expect.poll(shown).toEqual({ ...start, n: 9 });
    expect([...tab.errors, ...tab.console.filter(({ type }) => type === 'error')]).toEqual([]);
  });

  test(`dispatches in ${pair.name}`, options, async ({ tab, site }) => {
    const { panel, shows, notes, onEntry } = await openCounter(tab, await serveCounter(site, pair));
    const run = async (type, payload) => {
      await panel.fill(TYPE, typeOf(type));
      await panel.fill(textbox('Payload'), payload);
      await panel.clickButton('Run');
    };
    await panel.clickButton('Dispatch');
    await panel.fill(TYPE, 'later');
    const offered = () => panel.texts({ role: 'option', within: { role: 'listbox', name: 'Types' } });
    await expect.poll(offered).toEqual([expect.stringContaining(typeOf('addLater'))]);
    await panel.press('Enter', TYPE);
    await enter(panel, textbox('Payload'), '2');
    await shows({ n: 3 });
    await expect.poll(notes).toContain('addLater returned {added: 2}');

    await run('addLater', '0');
    await expect.poll(panel.alerts).toEqual([expect.stringContaining('failed: new Error("Nothing to add")')]);
    await run('rename', 'alert(1)');
    await expect.poll(panel.alerts).toEqual([expect.stringContaining('not run as code')]);
    await run('missing', '');
    await expect.poll(panel.alerts).toEqual([expect.stringContaining(`named ${typeOf('missing')}`)]);
    await run('double', '');
    await shows({ n: 6 });
    await onEntry('double', 'Run again');
    await shows({ n: 12 });

    if (pair.library === 'pinia') {
      await run('add', '2, 10');
      await shows({ n: 32 });
      await run('$patch', "{user: {name: 'Bo'}}");
      await shows({ user: { name: 'Bo', draft: 'x' } });
      await run('$reset', '');
      await shows({ n: 1, user: { name: 'Ada' } });
    }
    expect(tab.errors).toEqual([]);
  });
}
