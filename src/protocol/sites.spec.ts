import { describe, expect, it } from 'vitest';
import sample from './samples/sites-v1.json';
import { isLocal, listSites, parseSite, readSiteSettings, recordsFromLoad, siteOf, switchSite } from './sites';

describe('sites', () => {
  it.each(['localhost', 'app.localhost', 'a.b.test', '127.0.0.1', '[::1]'])('%s is local', (host) => {
    expect(isLocal(host)).toBe(true);
  });

  it.each(['notlocalhost', 'localhost.example.org', 'contest', 'test.org', '127.0.0.10'])('%s is not', (host) => {
    expect(isLocal(host)).toBe(false);
  });

  it.each([
    ['https://App.Example.org:8443/a?b#c', 'app.example.org'],
    ['http://[::1]:5173/', '[::1]'],
    ['http://bücher.example/', 'xn--bcher-kva.example'],
    ['http://*.example.org/', undefined],
    ['file:///index.html', undefined],
    ['chrome://version', undefined],
    ['', undefined],
  ])('the site of %s is %s', (address, site) => {
    expect(siteOf(address)).toBe(site);
  });
});

describe('site settings', () => {
  it('reads version 1', () => {
    const settings = readSiteSettings(sample);
    expect(settings).toEqual(sample);
    const hosts = ['app.example.org', 'example.org', 'localhost', 'docs.localhost'];
    expect(hosts.filter((host) => recordsFromLoad(settings, host))).toEqual(['app.example.org', 'localhost']);
    expect(listSites(settings).map(({ on }) => on)).toEqual([true, true, false, false]);
  });

  it.each([undefined, null, 'text', [], { version: 1, on: 7 }, { version: 2, on: ['example.org'] }])(
    'takes %j for the defaults',
    (stored) => expect(readSiteSettings(stored)).toEqual({ version: 1, on: [], off: [] }),
  );

  it('keeps the valid hosts of a damaged list', () => {
    const stored = { version: 1, on: ['b.org', '*', 3, 'a.org/x', 'b.org', 'localhost'], off: ['a.org', 'x.test'] };
    expect(readSiteSettings(stored)).toEqual({ version: 1, on: ['b.org'], off: ['x.test'] });
  });

  it('stores only what differs from the default', () => {
    const switched = switchSite(switchSite(undefined, { host: 'a.org', on: true }), { host: 'localhost', on: false });
    expect(switched).toEqual({ version: 1, on: ['a.org'], off: ['localhost'] });
    const back = switchSite(switchSite(switched, { host: 'a.org', on: false }), { host: 'localhost', on: true });
    expect(back).toEqual({ version: 1, on: [], off: [] });
  });

  it('refuses a host that would match other sites', () => {
    expect(() => switchSite(sample, { host: '*.org', on: true })).toThrow('not a host name');
  });

  it("does not overwrite a newer release's list", () => {
    expect(() => switchSite({ version: 2 }, { host: 'a.org', on: true })).toThrow('Update Storescope');
  });
});

describe('a site that the user types', () => {
  it.each(['shop.example', ' Shop.Example:8080 ', 'https://shop.example/cart?a=1'])('is read from %j', (typed) => {
    expect(parseSite(typed)).toBe('shop.example');
  });

  it.each(['*.example', 'two words', 'file:///app.html', '<all_urls>'])('is refused for %j', (typed) => {
    expect(() => parseSite(typed)).toThrow('is not a host name');
  });
});
