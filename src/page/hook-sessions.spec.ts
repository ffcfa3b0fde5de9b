import { afterAll, expect, it, vi } from 'vitest';
import { onEnvelope, TO_CLIENT, TO_PAGE } from '../transport/dom-events';
import { encodeEnvelope, LINK_VERSION, TOOLS_REQUEST } from '../transport/envelope';
import { SESSION_GRACE_MS } from '../transport/relay-messages';

// The module takes its timers as it loads.
vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
afterAll(() => void vi.useRealTimers());
const { HookSessions } = await import('./hook-sessions');

const emitted: unknown[] = [];
for (const direction of [TO_PAGE, TO_CLIENT] as const) onEnvelope(direction, (raw) => emitted.push(raw));

async function withSessions(names: string[], linkVersion = LINK_VERSION) {
  const host = { hydrates: false, toRelay: vi.fn(), outdated: vi.fn() };
  const sessions = new HookSessions(host);
  emitted.length = 0;
  for (const name of names) sessions.fromRelay(encodeEnvelope('open', name));
  expect(emitted, 'before the frame has a store').toEqual([]);
  sessions.fromHook(encodeEnvelope('hello', '', linkVersion));
  await Promise.resolve();
  return { host, sessions };
}

it('opens the sessions that waited for a store, and asks for tools if the hook does not answer', async () => {
  await withSessions(['a']);
  expect(emitted).toEqual(['open a 0 ', TOOLS_REQUEST]);
});

it('sends the relay nothing of another carrier’s session', async () => {
  const { host, sessions } = await withSessions(['a']);
  for (const name of ['a', 'extension']) sessions.fromHook(encodeEnvelope('accept', name));
  expect(host.toRelay.mock.calls).toEqual([['accept a 0 ']]);
});

it('closes the sessions that no client resumes in time', async () => {
  const { sessions } = await withSessions(['a', 'b']);
  sessions.suspend();
  vi.advanceTimersByTime(SESSION_GRACE_MS - 1);
  sessions.fromRelay(encodeEnvelope('resume', 'a'));
  emitted.length = 0;
  vi.advanceTimersByTime(SESSION_GRACE_MS);
  expect(emitted).toEqual(['close b 0 ']);
});

it('says nothing to a hook of another link version, and reports it', async () => {
  const { host } = await withSessions(['a'], LINK_VERSION - 1);
  expect([emitted, host.outdated.mock.calls.length]).toEqual([[], 1]);
});
