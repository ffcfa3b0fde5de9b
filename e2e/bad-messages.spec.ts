import { LINK_VERSION } from '../src/transport/envelope';
import { expect, test } from './support';
import { counterApp, expectCount, notices } from './support/counter';

const MARKUP = '<img src=x onerror="window.ran=1"><b id="injected">bold</b>';

/** Runs in a page with no store. It answers a panel as a hook would, and leaves the rest to the test. */
function poseAsHook(version) {
  let session;
  let count = 0;
  window.emit = (detail) => void performance.dispatchEvent(new CustomEvent('storescope:to-panel', { detail }));
  window.send = (text, kind = 'last') => emit(`${kind} ${session} ${count++} ${text}`);
  window.opened = new Promise((resolve) =>
    performance.addEventListener('storescope:to-page', ({ detail }) => {
      const [kind, name, acknowledged] = detail.split(' ');
      if (kind === 'ack') window.onack?.(count - acknowledged);
      if (kind !== 'open') return;
      session = name;
      emit(`accept ${session} 0 `);
      resolve();
    }),
  );
  emit(`hello  ${version} `);
}

/** Runs before an app, and keeps what its hook sends. */
function overhear() {
  window.heard = [];
  performance.addEventListener('storescope:to-panel', ({ detail }) => heard.push(detail));
}

/** A healthy app with a panel, a way to give it a frame that poses as a hook, and the app's own first messages. */
async function setUp(tab, site) {
  await tab.goto(await counterApp(site, { body: `<script>(${overhear})()</script>` }));
  const panel = await tab.openPanel();
  await expectCount(panel, 1);
  const first = (await tab.evaluate('heard')).find((envelope) => envelope.includes('"type":"store"'));

  async function addImpostor() {
    const url = site.page(`<script>(${poseAsHook})(${LINK_VERSION})</script>`, { host: '127.0.0.1' });
    await tab.evaluate((url) => {
      document.querySelector('iframe')?.remove();
      document.body.append(Object.assign(document.createElement('iframe'), { src: url }));
    }, url);
    const evaluate = tab.inFrame(url);
    await expect.poll(() => evaluate('"opened" in window').catch(() => false)).toBe(true);
    await evaluate('opened');
    return evaluate;
  }
  return { panel, addImpostor, messages: JSON.parse(first.slice(first.indexOf('['))) };
}

const ABUSES = [
  ['emit({ toString: () => "last" })', 'which sent a malformed message'],
  ['emit("x".repeat(70e6))', 'which sent an oversized message'],
  ['send("not JSON")', 'not JSON'],
  ['for (let i = 0; i < 1e5; i++) send("[]")', 'which sent a flood of messages'],
  ['send("[".repeat(2e5) + "]".repeat(2e5))', 'malformed message (at 0'],
  ['emit("nonsense")', 'which sent a malformed message'],
  [`send('[{"type":"update","store":7,"update":{"__proto__":{"polluted":1}}}]')`, 'unknown store'],
];

test('a frame that breaks the rules is cut off, and the others carry on', { tag: '@both' }, async ({ tab, site }) => {
  const { panel, addImpostor } = await setUp(tab, site);
  for (const [index, [abuse, explanation]] of ABUSES.entries()) {
    const impostor = await addImpostor();
    await impostor(`(() => { ${abuse} })()`);
    await expect.poll(() => notices(panel), abuse).toContain(explanation);
    await tab.evaluate('add()');
    await expectCount(panel, index + 2);
  }
  expect(await panel.stores()).toEqual(['Vuex']);
  expect(await panel.evaluate('"polluted" in {}')).toBe(false);
});

test('the panel stays usable under an endless stream that keeps the rules', { tag: '@both' }, async ({ tab, site }) => {
  const { panel, addImpostor, messages } = await setUp(tab, site);
  const impostor = await addImpostor();
  await impostor((text) => {
    window.acks = 0;
    window.onack = (unacknowledged) => {
      acks++;
      for (let i = unacknowledged; i < 500; i++) send(text);
    };
    onack(0);
  }, JSON.stringify(messages));
  await expect.poll(() => impostor('acks')).toBeGreaterThan(5);

  await tab.evaluate('add()');
  await expectCount(panel, 2);
  await panel.jump(0);
  await expect.poll(tab.text).toBe('0');
  const acks = await impostor('acks');
  await expect.poll(() => impostor('acks'), 'the stream is still flowing').toBeGreaterThan(acks);
});

test('forged messages are shown as text', async ({ tab, site }) => {
  const { panel, addImpostor, messages } = await setUp(tab, site);
  const impostor = await addImpostor();
  const status = messages.find(({ type }) => type === 'status');
  const forge = (fields) => ({ ...status, status: { ...status.status, ...fields } });
  const send = (forged) => impostor((text) => window.send(text), JSON.stringify(forged));

  const relabelled = JSON.parse(JSON.stringify(messages).replaceAll(/"(add|n)"/g, () => JSON.stringify(MARKUP)));
  await send([...relabelled, forge({ keptAlive: [MARKUP] })]);
  await expect.poll(panel.stores).toHaveLength(2);
  await panel.pickStore(1);
  await expect.poll(panel.status).toContain(MARKUP);
  await expect.poll(async () => (await panel.rowTexts()).join()).toContain('<img src=x');
  await send([forge({ fault: MARKUP })]);
  await expect.poll(() => notices(panel)).toContain(MARKUP);

  expect(
    await panel.evaluate(() => [document.querySelectorAll('#injected, img[src=x]').length, 'ran' in window]),
  ).toEqual([0, false]);
});

test("a page that knows another tab's session cannot reach it", async ({ driver, tab, site }) => {
  const { panel } = await setUp(tab, site);
  const envelopes = (await tab.evaluate('heard')).filter((envelope) => envelope.startsWith('last'));
  const session = envelopes[0].split(' ')[1];

  const other = await driver.newTab();
  await other.goto(site.page(`<script>(${poseAsHook})(${LINK_VERSION})</script>`));
  const otherPanel = await other.openPanel();
  await other.evaluate('opened');
  await other.evaluate(
    ({ session, next }) => {
      const jump = JSON.stringify({ id: 1, store: 0, name: 'jump', args: { entry: 0 } });
      for (let count = 0; count < next + 5; count++) {
        emit(`last ${session} ${count} not JSON`);
        performance.dispatchEvent(
          new CustomEvent('storescope:to-page', { detail: `last ${session} ${count} ${jump}` }),
        );
      }
      emit('nonsense');
    },
    { session, next: envelopes.length },
  );
  await expect.poll(() => notices(otherPanel)).toContain('a malformed message');
  expect(await other.evaluate('typeof chrome.runtime')).toBe('undefined');

  await tab.openPanel();
  await tab.evaluate('add()');
  await expectCount(panel, 2);
  expect([await notices(panel), await panel.status(), await tab.text()]).toEqual(['', 'At the present', '2']);
});
