import { expect, expectQuiet, PINIA, test, VUEX4 } from './support';
import { counterApp, counterScript, expectCount, hasHook, REMOTE } from './support/counter';

const POLICY = "default-src 'none'; script-src 'self'; require-trusted-types-for 'script'; trusted-types vue";

for (const [when, pair, options] of [
  ['from page load', VUEX4, {}],
  ['late', PINIA, REMOTE],
]) {
  test(`works under a strict CSP and Trusted Types, attached ${when}`, { tag: '@both' }, async ({ tab, site }) => {
    site.serve(
      '/watch.js',
      'violations = []; onsecuritypolicyviolation = (event) => violations.push(event.violatedDirective)',
    );
    const body = '<script src="/watch.js"></script>';
    // The browser itself asks for an icon, and DevTools for a workspace file.
    const headers = { 'content-security-policy': `${POLICY}; img-src 'self'; connect-src 'self'` };
    await tab.goto(await counterApp(site, { ...options, pair, body, headers, build: 'production' }));
    const panel = await tab.openPanel();
    await expect.poll(panel.stores).toHaveLength(1);
    await tab.evaluate('add()');
    await expectCount(panel, 2);
    await panel.clickButton('Step back');
    if (options === REMOTE) await panel.confirmJump();
    await expect.poll(tab.text).toBe('1');

    await tab.goto(site.page(body, { ...options, headers }));
    await expect.poll(() => panel.text({ css: 'main' })).toContain('No Vue app is mounted');
    expect(await tab.evaluate('violations')).toEqual([]);
    expectQuiet(tab);
  });
}

test('an XML file keeps its content and its tree view', { tag: '@firefox' }, async ({ tab, site }) => {
  const xml = '<feed><item>one</item></feed>';
  await tab.goto(site.serve('/feed.xml', xml));
  const panel = await tab.openPanel();
  await expect.poll(() => panel.text({ css: 'main' })).toContain('No Vue app is mounted');

  expect(await tab.evaluate('document.documentElement.outerHTML')).toBe(xml);
  // The tree view stands in for the elements, and Firefox takes it down when a script changes the document.
  expect(await tab.evaluate('document.querySelector("item").getClientRects().length')).toBe(0);
  expectQuiet(tab);
});

test('a page without Vue sees no node, global, message or storage of ours', { tag: '@both' }, async ({ tab, site }) => {
  const script = `messages = []; onmessage = ({ data }) => messages.push(data);
    look = () => ({ html: document.documentElement.outerHTML, globals: Object.keys(window).sort(), messages,
      stored: localStorage.length + sessionStorage.length + document.cookie.length,
      inherited: (() => { const keys = []; for (const key in {}) keys.push(key); return keys })() })`;
  const url = (options) =>
    site.serve('/plain.html', `<!doctype html><meta charset="utf-8"><script>${script}</script>`, options);
  // Both are outside a secure context, which has more globals.
  await tab.goto(url(REMOTE));
  const bare = await tab.evaluate('look()');
  await tab.goto(url({ host: 'app.test' }));
  const panel = await tab.openPanel();
  await expect.poll(() => panel.text({ css: 'main' })).toContain('No Vue app is mounted');

  expect(await hasHook(tab.evaluate)).toBe(true);
  expect(await tab.evaluate('look()')).toEqual(bare);
  expect([...tab.errors, ...tab.console]).toEqual([]);
});

const OBSERVERS = ['MutationObserver', 'PerformanceObserver', 'ResizeObserver', 'IntersectionObserver', 'MessagePort'];

/** How many of those objects are alive in each of the page's script worlds. */
async function countObservers(session) {
  const worlds = [];
  session.on('Runtime.executionContextCreated', ({ context }) => worlds.push(context));
  await session.send('Runtime.enable');
  const counts = {};
  for (const { id: contextId, name } of worlds.filter(({ name }) => ['', 'Storescope'].includes(name))) {
    counts[name || 'page'] = 0;
    for (const type of OBSERVERS) {
      const { result } = await session.send('Runtime.evaluate', { expression: `${type}.prototype`, contextId });
      const { objects } = await session.send('Runtime.queryObjects', { prototypeObjectId: result.objectId });
      counts[name || 'page'] += Number(/\d+/.exec(objects.description));
    }
  }
  return counts;
}

/** The timers, frame callbacks and idle callbacks that any world of the page asks for during `action`. */
async function traceTimers({ context, tab }, action) {
  const browser = context.browser();
  await browser.startTracing(tab.page, {
    categories: ['devtools.timeline', 'disabled-by-default-devtools.timeline.stack'],
  });
  await action();
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const { frame } = traceEvents.find(({ name, args }) => name === 'TimeStamp' && args.data.message === 'page').args
    .data;
  const TIMERS = ['TimerInstall', 'RequestAnimationFrame', 'RequestIdleCallback'];
  // DevTools and the driver run scripts of their own in the page, which have no address.
  const hasAddress = ({ url }) => /^(http|chrome-extension):/.test(url);
  return traceEvents.filter(
    ({ name, args }) => TIMERS.includes(name) && args.data.frame === frame && args.data.stackTrace?.some(hasAddress),
  );
}

test('a local page with no store has no timer, observer or port', async ({ driver, chromiumTab: tab, site }) => {
  // Any page of the extension hears of the ports that its content scripts open.
  const listener = await driver.context.newPage();
  await listener.goto(driver.extensionUrl('manifest.json'));
  await listener.evaluate('ports = []; chrome.runtime.onConnect.addListener(({ name }) => ports.push(name))');
  await tab.page.bringToFront();

  // The page's own timer shows that the trace sees timers, and gives the hook time to start one.
  const script = `console.timeStamp('page'); settled = new Promise((resolve) => setTimeout(resolve, 500));
    start = () => ${counterScript(PINIA)}`;
  const url = await site.app(PINIA, script, { build: 'production' });
  const timers = await traceTimers(driver, async () => {
    await tab.goto(url);
    await tab.evaluate('settled');
  });
  expect(timers.map(({ args }) => args.data.timeout)).toEqual([500]);
  expect(await countObservers(await driver.context.newCDPSession(tab.page))).toEqual({ page: 0, Storescope: 0 });
  expect(await listener.evaluate('ports')).toEqual([]);

  await tab.evaluate('start()');
  await expect.poll(() => listener.evaluate('ports')).toEqual([expect.stringMatching(/^frame:/)]);
});
