// The tabs, the menus and the dispatcher's list of types, mostly by keyboard; and the timeline as its height changes.
import { button, expect, test, TIMELINE, VUEX4 } from './support';
import { textbox, TYPE } from './support/experiments';
import type { Panel } from './support/panel';

function storeWithManyTypes() {
  const numbered = Array.from({ length: 5000 }, (_, index) => [`rows/set${index}`, (state) => (state.n = index)]);
  const store = kit.vuex({
    state: { n: 0 },
    mutations: {
      add: (state) => state.n++,
      addTen: (state) => (state.n += 10),
      addTwo: (state) => (state.n += 2),
      ...Object.fromEntries(numbered),
    },
  });
  kit.mount(store);
  store.commit('add');
}

async function openStore(tab, site): Promise<Panel> {
  await tab.goto(await site.app(VUEX4, storeWithManyTypes));
  const panel = await tab.openPanel();
  await expect.poll(panel.selectedEntry).toBe(1);
  return panel;
}

/** The role and the name of the element that has the focus. */
function readFocus() {
  const element = document.activeElement;
  return `${element.role ?? element.localName} ${element.ariaLabel ?? element.textContent.trim()}`;
}

const expectFocus = (panel: Panel, focus: string) => expect.poll(() => panel.evaluate(readFocus)).toBe(focus);

test('the keyboard moves between the tabs, which share one panel', { tag: '@both' }, async ({ tab, site }) => {
  const panel = await openStore(tab, site);
  const names = await panel.texts({ role: 'tab' });
  const expectOpen = async (name: string) => {
    await expect.poll(() => panel.texts({ css: '[role=tab][aria-selected=true]' })).toEqual([name]);
    const [id] = await panel.attributes({ role: 'tab', name }, 'id');
    expect(await panel.attributes({ css: '[role=tabpanel]' }, 'aria-labelledby')).toEqual([id]);
    expect(await panel.attributes({ role: 'tab', name }, 'aria-controls')).toEqual(
      await panel.attributes({ css: '[role=tabpanel]' }, 'id'),
    );
  };

  await panel.openTab('Diff');
  for (const [key, name] of [
    ['ArrowRight', 'State'],
    ['End', names.at(-1)],
    ['ArrowRight', 'Diff'],
    ['ArrowLeft', names.at(-1)],
    ['Home', 'Diff'],
  ]) {
    await panel.press(key);
    await expectOpen(name);
    await expectFocus(panel, `tab ${name}`);
  }

  // After a shortcut has opened a tab, the arrows go on from that tab.
  await panel.press('3');
  await expectOpen('Payload');
  await panel.press('ArrowLeft');
  await expectOpen('State');

  // The open tab is the one tab that the Tab key stops at, however it was opened.
  await panel.press('1', TIMELINE);
  await expectOpen('Diff');
  expect(await panel.texts({ css: '[role=tab][tabindex="0"]' })).toEqual(['Diff']);
  expect(await panel.attributes({ role: 'tabpanel' }, 'tabindex')).toEqual(['-1']);

  // A script or a screen reader can click without pressing a mouse button.
  await panel.evaluate(() => document.querySelectorAll('[role=tab]')[1].click());
  await expectOpen('State');
});

test('the Tab key enters and leaves the tabs in one step', async ({ tab, site }) => {
  const panel = await openStore(tab, site);
  await panel.openTab('State');
  await panel.press('Shift+Tab');
  await expectFocus(panel, 'button Actions for this entry');
  await panel.press('3');
  await panel.press('Tab');
  await expectFocus(panel, 'tab Payload');
  await panel.press('Tab');
  expect(await panel.evaluate(readFocus)).not.toMatch(/^tab/);
});

test('a menu takes the keyboard, and gives the focus back', { tag: '@both' }, async ({ tab, site }) => {
  const panel = await openStore(tab, site);
  const items = () => panel.texts({ css: '[role^=menuitem]:not([data-disabled])' });
  const highlighted = () => panel.evaluate(() => document.activeElement.textContent.trim());

  for (const closingKey of ['Escape', 'Tab']) {
    await panel.press('.', TIMELINE);
    await expect.poll(items).not.toEqual([]);
    const names = await items();
    await panel.press('End');
    await expect.poll(highlighted).toBe(names.at(-1));
    await panel.press('ArrowDown');
    await expect.poll(highlighted).toBe(names[0]);
    await panel.press(closingKey);
    await expect.poll(items).toEqual([]);
    await expectFocus(panel, 'listbox Timeline');
  }

  const opener = button('Actions for this entry');
  for (const isExpanded of ['true', 'false']) {
    await panel.click(opener);
    await expect.poll(() => panel.attributes(opener, 'aria-expanded')).toEqual([isExpanded]);
  }
});

test('the Type box suggests types, and takes any text', { tag: '@both' }, async ({ tab, site }) => {
  const panel = await openStore(tab, site);
  const types = async (css: string) =>
    (await panel.texts({ css, within: { role: 'listbox', name: 'Types' } })).map((text) => text.split(' ')[0]);
  const offered = () => types('[role=option]');
  const highlighted = () => types('[aria-selected=true]');
  const typed = () => panel.evaluate(() => document.querySelector('input[role=combobox]').value);

  await panel.clickButton('Dispatch');
  await expect.poll(offered).toHaveLength(50);
  // Screen readers and scripts still reach the rest of the panel.
  expect(await panel.texts({ css: '[aria-hidden=true] :is(button, [role])' })).toEqual([]);

  await panel.fill(TYPE, 'ad');
  await expect.poll(offered).toEqual(['add', 'addTen', 'addTwo']);
  expect(await highlighted()).toEqual([]);
  for (const [key, type] of [
    ['ArrowDown', 'add'],
    ['ArrowUp', 'addTwo'],
    ['ArrowDown', 'add'],
    ['ArrowDown', 'addTen'],
  ]) {
    await panel.press(key);
    await expect.poll(highlighted).toEqual([type]);
  }
  expect(await panel.attributes(TYPE, 'aria-activedescendant')).toEqual(
    await panel.attributes({ role: 'option', text: 'addTen' }, 'id'),
  );
  await panel.press('Enter');
  await expectFocus(panel, 'textarea Payload');
  expect([await typed(), await offered()]).toEqual(['addTen', []]);

  // Typing drops the highlight, and Enter then takes the first suggestion.
  await panel.fill(TYPE, 'a');
  await panel.press('ArrowUp');
  await expect.poll(highlighted).toEqual(['addTwo']);
  await panel.press('d');
  await expect.poll(highlighted).toEqual([]);
  await panel.press('Enter');
  await expect.poll(typed).toBe('add');

  // A whole type closes the list, although longer ones match, and Enter runs it.
  await panel.fill(TYPE, 'rows/set49');
  await expect.poll(offered).toEqual([]);
  await panel.press('Enter');
  await expect.poll(tab.text).toBe('{"n":49}');

  await panel.fill(TYPE, 'missing');
  await panel.press('Enter');
  await expect.poll(panel.alerts).toEqual([expect.stringContaining('named missing')]);

  await panel.fill(TYPE, 'Two');
  await panel.click({ role: 'option', text: 'addTwo' });
  await expect.poll(typed).toBe('addTwo');

  // Escape closes the list first, and then the dispatcher.
  await panel.fill(TYPE, 'ad');
  await panel.press('Escape');
  await expect.poll(offered).toEqual([]);
  await panel.press('ArrowDown');
  await expect.poll(offered).toHaveLength(3);
  expect(await highlighted()).toEqual([]);
  await panel.press('Escape');
  await panel.press('Escape');
  await expect.poll(() => panel.texts(TYPE)).toEqual([]);
});

test('Home and End move the caret in the Type box, and leaving the box closes its list', async ({ tab, site }) => {
  const panel = await openStore(tab, site);
  const caret = () => panel.evaluate(() => document.activeElement.selectionStart);
  await panel.clickButton('Dispatch');
  await panel.fill(TYPE, 'ad');
  await expect.poll(() => panel.attributes(TYPE, 'aria-expanded')).toEqual(['true']);
  await panel.press('Home');
  expect(await caret()).toBe(0);
  await panel.press('End');
  expect(await caret()).toBe(2);
  await panel.click(textbox('Payload'));
  await expect.poll(() => panel.attributes(TYPE, 'aria-expanded')).toEqual(['false']);
});

/**
 * Closes the bar above the timeline, and lets two batches of entries arrive before the next frame, as happens on a busy
 * machine. A view transition holds the frame back for as long as its callback runs.
 */
function closeDispatcherBetweenFrames() {
  const count = () => document.querySelector('[data-entry]').ariaSetSize;
  return document.startViewTransition(async () => {
    document.querySelector('[aria-label="Close the dispatcher"]').click();
    for (let batch = 0; batch < 2; batch++) {
      const before = count();
      while (count() === before) await new Promise((resolve) => setTimeout(resolve));
    }
  }).finished;
}

test('the timeline follows a busy page through changes of its height', async ({ tab, site }) => {
  const panel = await openStore(tab, site);
  const newestInView = () =>
    panel.evaluate(() => {
      const row = document.querySelector('[data-entry][aria-selected=true]');
      const { bottom } = document.querySelector('[aria-label=Timeline]').getBoundingClientRect();
      return row && row.getBoundingClientRect().top < bottom ? Number(row.dataset.entry) : -1;
    });
  const expectToFollow = async () => expect.poll(newestInView).toBeGreaterThan((await panel.entryCount()) + 100);
  await tab.evaluate(() => void setInterval(() => store.commit('add'), 4));

  await panel.clickButton('Dispatch');
  await expectToFollow();
  await panel.evaluate(closeDispatcherBetweenFrames);
  await expectToFollow();
  for (const height of [200, 600]) {
    await panel.resize({ width: 900, height });
    await expectToFollow();
  }

  // Once the user has scrolled away, a change of height does not bring the end back.
  const scrollTop = () => panel.evaluate(() => document.querySelector('[aria-label=Timeline]').scrollTop);
  await panel.clickButton('Dispatch');
  await expect
    .poll(async () => {
      await panel.evaluate(() => document.querySelector('[aria-label=Timeline]').scrollTo({ top: 400 }));
      return panel.texts(button('Follow newest'));
    })
    .toHaveLength(1);
  await panel.evaluate(closeDispatcherBetweenFrames);
  expect(await scrollTop()).toBe(400);
});
