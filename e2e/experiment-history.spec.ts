import { button, expect, PINIA, test, VUEX3, VUEX4 } from './support';
import { openCounter, serveCounter, textbox } from './support/experiments';

const pressed = async (panel, name) => (await panel.attributes(button(name), 'aria-pressed'))[0];

for (const pair of [VUEX3, VUEX4]) {
  test(`shows what if, in ${pair.name}`, async ({ tab, site }) => {
    const script = "run('add', 2); run('double'); run('rename', 'Bo')";
    const { panel, shows, notes, onEntry } = await openCounter(tab, await serveCounter(site, pair), script);
    const backToPresent = async () => {
      await panel.clickButton('Back to present');
      await shows({ n: 6, user: { name: 'Bo' } });
    };
    await panel.select(1);
    await panel.clickButton('Skip');
    await shows({ n: 2, user: { name: 'Bo' } });
    await expect.poll(panel.status).toContain('In the past');
    await expect.poll(notes).toMatch(/#1 is skipped.*held back/);
    await panel.select(3);
    await panel.clickButton('Skip');
    await shows({ n: 2, user: { name: 'Ada' } });
    await backToPresent();
    await expect.poll(notes).not.toContain('What if');
    await expect.poll(panel.selectedEntry).toBe(3);

    await onEntry(3, 'Change the payload');
    await panel.fill(textbox('New payload'), '7');
    await panel.clickButton('See the result');
    await expect.poll(panel.alerts).toEqual([expect.stringContaining('#3 rename threw new TypeError')]);
    await backToPresent();

    await onEntry(2, 'Move earlier');
    await shows({ n: 4 });
    await panel.clickButton('Continue from here');
    await expect.poll(panel.status).toContain('At the present');
    await panel.jump(2);
    await shows({ n: 6 });
    await panel.clickButton('Back to present');
    await shows({ n: 4, user: { name: 'Bo' } });
    expect(tab.errors).toEqual([]);
  });
}

test('offers to put the last mutation back after a skip', async ({ tab, site }) => {
  const { panel, shows } = await openCounter(tab, await serveCounter(site, VUEX4), "run('add', 2); run('double')");
  await panel.select(2);
  await panel.clickButton('Skip');
  await shows({ n: 3 });
  await panel.clickButton('Put back');
  await shows({ n: 6 });
});

test('names what an undone Pinia action caused', async ({ tab, demo }) => {
  const { panel, notes, onEntry } = await openCounter(tab, demo.pinia);
  await tab.click('#sencha .add');
  await onEntry('cart/add', 'Undo this change');
  await expect.poll(notes).toMatch(/was undone\. What it caused is undone separately: #\d+ catalog\/take\./);
  expect(await panel.kinds()).toContain('edit');
});

for (const pair of [VUEX3, VUEX4, PINIA]) {
  test(`undoes a change and starts from an entry, in ${pair.name}`, async ({ tab, site }) => {
    const { panel, shows, notes, onEntry } = await openCounter(
      tab,
      await serveCounter(site, pair),
      "run('both'); run('double')",
    );
    await onEntry('both', 'Undo this change');
    await shows({ on: false, n: 4 });
    await expect.poll(notes).toMatch(/Later entries overwrote (app\.)?n\./);

    await onEntry('double', 'Start from here');
    await expect.poll(panel.kinds).toEqual(['base', 'edit']);
    await panel.jump('Base state');
    await shows({ on: true, n: 4 });
  });

  test(`locks ${pair.name} against a timer`, async ({ tab, site }) => {
    const { panel, shown } = await openCounter(tab, await serveCounter(site, pair));
    await panel.clickButton('Lock');
    await expect.poll(() => pressed(panel, 'Lock')).toBe('true');
    const entries = await panel.entryCount();
    await tab.evaluate("void setInterval(() => run('add'), 20)");
    await expect.poll(panel.status).toMatch(/Locked: [\d,]{2,} writes refused/);
    expect([(await shown()).n, await panel.entryCount()]).toEqual([1, entries]);
    await panel.clickButton('Lock');
    await expect.poll(async () => (await shown()).n).toBeGreaterThan(1);
  });

  test(`plays ${pair.name} in the page`, async ({ tab, site }) => {
    const { panel, choose, shows } = await openCounter(tab, await serveCounter(site, pair));
    await tab.evaluate(async () => {
      for (const type of ['add', 'double'])
        await new Promise((resolve) => setTimeout(resolve, 400)).then(() => run(type));
      await new Promise((resolve) => setTimeout(resolve));
      globalThis.played = [];
      const note = () => played.push(JSON.parse(view.textContent).n);
      new MutationObserver(note).observe(view, { subtree: true, childList: true, characterData: true });
    });
    await expect.poll(panel.rowTexts).toContainEqual(expect.stringContaining('double'));
    await choose('Speed', '½ speed');
    await panel.clickButton('Play');
    await expect.poll(() => tab.evaluate('played')).toEqual([1, 2, 4]);
    await expect.poll(() => pressed(panel, 'Play')).toBe('false');
    expect(await panel.status()).toContain('At the present');
    await shows({ n: 4 });
  });
}
