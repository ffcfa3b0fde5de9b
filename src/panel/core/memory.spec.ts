import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import { scriptRecording } from '../../../test/scripted-recording';
import { fakePanel } from '../../../test/support/fake-panel';
import { keepStoresConfigured, readSettings } from '../features/settings/recording-settings';
import { pinsSchema, resolvePin } from '../features/state/pins';
import { temporaryStorage } from './host';
import sample from './samples/storage-v1.json';

function holding(values) {
  const storage = temporaryStorage();
  for (const [key, value] of Object.entries(values)) void storage.set(key, value);
  return storage;
}

it('reads what version 1 stored', async () => {
  const { panel, settle } = fakePanel([], holding(sample));
  const [split, pins] = [
    panel.memory.global('split-beside', v.number(), 42),
    panel.memory.site('pins', pinsSchema, []),
  ];
  await settle();
  const { recording } = scriptRecording({ byId: new Map([[7, { n: 'found' }]]) });
  expect([split.value, panel.filter.value]).toEqual([30, 'cart']);
  expect(resolvePin(pins.value[0], recording.stateAt(0), 0).value).toBe('found');
  await expect.poll(() => readSettings(panel.boot)).toMatchObject({ stacks: false, limits: { entries: 500 } });
  await expect.poll(() => panel.boot.read('http://localhost').paused).toBe(true);
});

describe('a remembered value', () => {
  it('belongs to its site', async () => {
    const { panel, navigate, settle } = fakePanel();
    panel.filter.value = 'cart';
    navigate('http://other.test');
    await settle();
    expect(panel.filter.value).toBe('');
    navigate('http://localhost');
    await settle();
    expect(panel.filter.value).toBe('cart');
  });

  it.each([{ version: 2, value: 'new' }, { version: 1, value: 5 }, 'text'])('falls back from %j', async (stored) => {
    const { panel, settle } = fakePanel([], holding({ 'panel:http://localhost:filter': stored }));
    await settle();
    expect(panel.filter.value).toBe('');
  });

  it('keeps what was typed before storage answered', async () => {
    const { panel, settle } = fakePanel([], holding(sample));
    panel.filter.value = 'typed';
    await settle();
    expect(panel.filter.value).toBe('typed');
  });

  it.each([
    ['http://other.test', 'typed'],
    ['http://localhost', 'cart'],
  ])('takes what was typed before the site was known to %s, unless that has its own', async (origin, expected) => {
    const { panel, navigate, settle } = fakePanel([], holding(sample));
    navigate('');
    await settle();
    panel.filter.value = 'typed';
    navigate(origin);
    await settle();
    expect(panel.filter.value).toBe(expected);
  });

  it('says so when it cannot be stored', async () => {
    const { panel, settle } = fakePanel([], { get: async () => {}, set: () => Promise.reject(new Error('Full')) });
    panel.filter.value = 'cart';
    await settle();
    expect([panel.filter.value, panel.messages.alerts]).toEqual(['cart', [expect.stringContaining('Full')]]);
  });
});

describe('boot settings', () => {
  it('merge updates made at once, and leave no key when empty', async () => {
    const { panel, storage } = fakePanel([], holding({ 'boot:a': 'not JSON' }));
    await Promise.all([panel.boot.update('a', { paused: true }), panel.boot.update('a', { other: 1 })]);
    expect(await storage.get('boot:a')).toBe('{"version":1,"paused":true,"other":1}');
    await panel.boot.update('a', { paused: undefined, other: undefined });
    expect(await storage.get('boot:a')).toBeUndefined();
  });

  it('reach a store that was running before, once', async () => {
    const { panel, openFrame, settle } = fakePanel([], holding(sample));
    keepStoresConfigured(panel);
    const frame = openFrame();
    frame.addStore(scriptRecording({}).recording);
    await expect.poll(() => frame.commands).toMatchObject([{ name: 'configure', args: { stacks: false } }]);
    await panel.boot.update('*', { paused: true });
    await settle();
    expect(frame.commands).toHaveLength(1);
  });
});
