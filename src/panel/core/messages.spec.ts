import { afterEach, expect, it, vi } from 'vitest';
import { createMessages } from './messages';

afterEach(() => vi.useRealTimers());

it('shows each error once, and only the latest few of a flood', () => {
  const messages = createMessages();
  for (const text of ['a', 'b', 'c', 'd', 'd']) messages.alert(new Error(text));
  expect(messages.alerts).toEqual(['b', 'c', 'd']);
});

it('takes an error away when a later attempt succeeds, but not before it could be read', async () => {
  vi.useFakeTimers();
  const messages = createMessages();
  await messages.attempt(() => Promise.reject(new Error('No')));
  await messages.attempt(() => {});
  expect(messages.alerts).toEqual(['No']);

  vi.advanceTimersByTime(5000);
  await messages.attempt(() => {});
  expect(messages.alerts).toEqual([]);
});
