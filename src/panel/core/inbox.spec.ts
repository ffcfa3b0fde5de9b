import { describe, expect, it, vi } from 'vitest';
import type { Steps } from '../../formats/steps';
import { Inbox } from './inbox';

function setUp(): { inbox: Inbox; delivered: string[]; look: () => Steps<string[]> } {
  const delivered: string[] = [];
  function* look(): Steps<string[]> {
    yield;
    yield;
    return [...delivered];
  }
  return { inbox: new Inbox((text) => delivered.push(text)), delivered, look };
}

describe('the inbox', () => {
  it('keeps texts back during work, and then delivers them in order', async () => {
    const { inbox, delivered, look } = setUp();
    inbox.receive('a');
    const works = [inbox.holdFor(look()), inbox.holdFor(look())];
    for (const text of 'bcd') inbox.receive(text);
    expect(await Promise.all(works)).toEqual([['a'], ['a']]);
    inbox.receive('e');
    await vi.waitFor(() => expect(delivered.join('')).toBe('abcde'));
  });

  it('finishes the work before the last texts of a frame that closes', async () => {
    const { inbox, delivered, look } = setUp();
    const work = inbox.holdFor(look());
    inbox.receive('last');
    inbox.drain();
    expect(delivered).toEqual(['last']);
    expect(await work).toEqual([]);
  });

  it.each([false, true])('goes on after work that fails (closing: %s)', async (isClosing) => {
    const { inbox, delivered } = setUp();
    function* fail(): Steps {
      yield;
      throw new Error('Too large');
    }
    const work = inbox.holdFor(fail());
    inbox.receive('a');
    if (isClosing) inbox.drain();
    await expect(work).rejects.toThrow('Too large');
    expect(delivered).toEqual(['a']);
  });
});
