// TanStack Query and Pinia Colada, with a loopback API.
import { expect, expectDiff, expectQuiet, SOURCES, test } from './support';
import { effectsOf } from './support/effects';
import { textbox } from './support/experiments';
import { serveTodos } from './support/todos';

const CASES = [
  ['TanStack Query', SOURCES.vueQuery[0], 'development', ['@both', '@quick']],
  ['TanStack Query', SOURCES.vueQuery[1], 'production', []],
  ['Pinia Colada', SOURCES.colada[0], 'production', []],
];

for (const [name, pair, build, tag] of CASES) {
  const isColada = name === 'Pinia Colada';
  const title = `todos${isColada ? '.state' : ''}.data[0].title`;

  test(`${name} on Vue ${pair.vueVersion} has diffs, and travels`, { tag }, async ({ tab, site }) => {
    const { url, answer, requests } = await serveTodos(site, pair, build);
    await tab.goto(url);
    const panel = await tab.openPanel({ size: { width: 1000, height: 700 } });
    await expect.poll(tab.text).toBe('Tea by Ada');
    await expect.poll(panel.stores).toEqual(isColada ? ['Pinia', name] : [name]);
    if (isColada) await panel.pickStore(1);
    await expect.poll(panel.rowTexts).toContainEqual(expect.stringContaining('owner/todo=1/result'));
    const before = (await panel.entryCount()) - 1;

    answer('/todos', [{ id: 1, title: 'Milk' }]);
    await tab.evaluate('todoApp.invalidate()');
    await expect.poll(tab.text).toBe('Milk by Ada');
    await panel.select(before + 3);
    await expect.poll(panel.diff).toContainEqual([title, '"Tea"', '"Milk"']);
    await panel.openTab('Effects');
    await expect.poll(effectsOf(panel)).toContainEqual(expect.stringContaining('TodoList'));
    await panel.openTab('Diff');

    await tab.evaluate('todoApp.rename("Rum")');
    await expectDiff(panel, 'rollback', [[title, '"Rum"', '"Milk"']]);
    expect((await panel.rows()).slice(-6).map(({ text, cause }) => [text, cause])).toEqual(
      [
        ['todos/invalidate'],
        ['todos/fetch', isColada ? undefined : before + 1],
        ['todos/result', before + 2],
        ['rename/mutate'],
        ['optimistic update', before + 4],
        ['rollback', before + 4],
      ].map(([text, cause]) => [expect.stringContaining(text), cause]),
    );

    const sent = requests();
    for (const [entry, text] of [
      ['optimistic update', 'Rum by Ada'],
      [0, pair.vue === 2 ? 'Nothing…' : 'Nothing'],
      [before, 'Tea by Ada'],
      [0, pair.vue === 2 ? 'Nothing…' : 'Nothing'],
    ]) {
      await panel.jump(entry);
      await expect.poll(tab.text).toBe(text);
    }
    await panel.clickButton('Back to present');
    await expect.poll(tab.text).toBe('Milk by Ada');

    await panel.filter(`path:${title} -kind:travel`);
    await expect
      .poll(panel.rowTexts)
      .toEqual(
        ['todos/result', 'todos/result', '"Milk" → "Rum"', '"Rum" → "Milk"'].map((text) =>
          expect.stringContaining(text),
        ),
      );
    await panel.filter('');
    await panel.select(before + 6);
    await panel.openTab('State');
    await panel.clickButton('Expand all');
    await panel.doubleClick({ css: '.tree-key', within: { role: 'treeitem', text: 'title: "Milk"' }, nth: -1 });
    await panel.fill(textbox('Value'), '"Gin"');
    await panel.press('Enter', textbox('Value'));
    await expect.poll(tab.text).toBe('Gin by Ada');

    // One jump and the return have each mounted the owner, which reads.
    await expect.poll(requests).toEqual([...sent, '/api/owner.json', '/api/owner.json']);
    expect(await panel.alerts()).toEqual([]);
    expectQuiet(tab);
  });
}
