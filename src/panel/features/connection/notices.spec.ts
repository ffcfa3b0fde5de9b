import { describe, expect, it, vi } from 'vitest';
import { connectionNotices, lateNotices } from './notices';

function tabWith(status) {
  const defaults = { state: 'connected', protocol: 'https:', site: 'shop.example', sites: [], dropped: [] };
  return {
    status: { ...defaults, ...status },
    reloadPage: vi.fn(),
    switchSite: vi.fn(async () => {}),
  };
}

const lateStore = (url, origin = 'null') => ({ info: { late: true }, frame: { url, origin } });
const labels = ([notice]) => (notice.actions ?? []).map(({ label }) => label);

describe('the notices about the connection', () => {
  it.each(['connecting', 'connected', 'reconnecting'])('are silent while %s', (state) => {
    expect(connectionNotices(tabWith({ state }))).toEqual([]);
  });

  it.each([
    [{ state: 'outdated-page' }, 'Reload the page', ['Reload the page']],
    [{ state: 'outdated-panel' }, 'Reopen DevTools and reload the page', []],
    [{ state: 'no-permission' }, 'access shop.example has been withdrawn', []],
    [{ state: 'restricted' }, 'lets no extension into this page', []],
    [{ state: 'restricted', protocol: 'file:' }, 'Allow access to file URLs', []],
    [{ dropped: [{ label: 'shop.example', fault: 'full' }] }, 'already has 16 other', ['Reload the page']],
  ])('name the remedy for %o', (status, text, actions) => {
    const notices = connectionNotices(tabWith(status));
    expect(notices.map(({ text }) => text)).toEqual([expect.stringContaining(text)]);
    expect(labels(notices)).toEqual(actions);
  });

  it('take one line for any number of dropped frames', () => {
    const dropped = Array.from({ length: 500 }, (_, index) => ({ label: `ad ${index}`, fault: 'flooding' }));
    expect(connectionNotices(tabWith({ dropped })).map(({ text }) => text)).toEqual([
      'Storescope has stopped listening to ad 0, which sent a flood of messages. The same goes for 499 more.',
    ]);
  });
});

describe('the notice about missing history', () => {
  it.each([
    ['https://pay.example/card', 'null'],
    ['about:blank', 'https://pay.example'],
  ])("switches on the frame's own site, for %s", async (url, origin) => {
    const tab = tabWith({});
    await lateNotices(tab)(lateStore(url, origin))[0].actions[0].run();
    expect(tab.switchSite).toHaveBeenCalledWith('pay.example', true);
  });

  it('offers the reload only once the browser obeys the switch', async () => {
    const tab = tabWith({});
    tab.switchSite = async (host) => void tab.status.sites.push({ host, on: true });
    const notices = lateNotices(tab);
    const store = lateStore('https://shop.example/');
    const switching = notices(store)[0].actions[0].run();
    expect(labels(notices(store))).toEqual(['Record this site from page load']);
    await switching;
    expect(labels(notices(store))).toEqual(['Reload the page']);
  });

  it('has no switch for a file', () => {
    expect(labels(lateNotices(tabWith({}))(lateStore('file:///app.html')))).toEqual([]);
  });
});
