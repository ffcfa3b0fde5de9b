import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { encodeEnvelope } from '../../transport/envelope';
import { TabLink } from './tab-link';

const PAGE = { access: 'granted', origin: 'http://localhost', site: 'localhost', recordsFromLoad: true, sites: [] };
const top = (name) => ({ name, frameId: 0, url: `http://${name}.test/`, origin: `http://${name}.test` });

function attached() {
  const test = { ports: [], events: [], frames: [], states: [], installed: true };
  test.link = new TabLink(
    7,
    (listener) => {
      if (!test.installed) return undefined;
      const port = { ...listener, posted: [] };
      test.ports.push(port);
      return { post: (message) => port.posted.push(message), close: () => {} };
    },
    {
      frameOpened: (frame) => test.events.push(`opened ${frame.label}`) && test.frames.push(frame),
      frameClosed: (frame) => test.events.push(`closed ${frame.label}`),
      received: (frame, text) => test.events.push(`${frame.label}: ${text}`),
      statusChanged: ({ state }) => test.states.push(state),
    },
  );
  test.tell = (message) => test.ports.at(-1).received(message);
  test.say = (kind, count, text) =>
    test.tell({ type: 'from-frame', name: 'a', message: encodeEnvelope(kind, test.frames.at(-1).id, count, text) });
  test.restart = () => {
    test.ports.at(-1).lost();
    vi.advanceTimersByTime(0);
  };
  test.link.connect();
  test.tell({ type: 'page', page: PAGE });
  test.tell({ type: 'frame-connected', frame: top('a') });
  test.say('accept', 0);
  return test;
}

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

describe('the link to a tab', () => {
  it('keeps its frames and their commands while the background restarts', () => {
    const { ports, events, frames, states, tell, say, restart } = attached();
    say('last', 0, 'one');
    restart();
    frames[0].send('jump');
    tell({ type: 'page', page: PAGE });
    tell({ type: 'frame-connected', frame: top('a') });
    say('accept', 0);
    say('last', 1, 'two');
    expect(ports[1].posted).toEqual([
      { type: 'attach', tabId: 7, frames: [top('a')] },
      { type: 'to-frame', name: 'a', message: encodeEnvelope('resume', frames[0].id, 1) },
      { type: 'to-frame', name: 'a', message: encodeEnvelope('last', frames[0].id, 0, 'jump') },
    ]);
    expect(events).toEqual(['opened a.test', 'a.test: one', 'a.test: two']);
    expect(states).toEqual(['connecting', 'connected', 'reconnecting', 'connected']);
  });

  it('begins a new session if the page has given the old one up', () => {
    const { events, frames, tell, say, restart } = attached();
    restart();
    tell({ type: 'frame-connected', frame: top('a') });
    say('unknown');
    expect(events).toEqual(['opened a.test', 'closed a.test', 'opened a.test']);
    expect(frames[1].id).not.toBe(frames[0].id);
  });

  it('closes a document before it opens the one that replaced it', () => {
    const { events, tell } = attached();
    tell({ type: 'frame-connected', frame: top('b') });
    tell({ type: 'frame-gone', name: 'a' });
    expect(events).toEqual(['opened a.test', 'closed a.test', 'opened b.test']);
  });

  it('keeps a dropped frame out until it has gone', () => {
    const { link, events, tell, restart } = attached();
    tell({ type: 'from-frame', name: 'a', message: 'nonsense' });
    restart();
    tell({ type: 'frame-connected', frame: top('a') });
    expect(events).toEqual(['opened a.test', 'closed a.test']);
    expect(link.status.dropped).toEqual([{ label: 'a.test', fault: 'malformed' }]);
    tell({ type: 'frame-gone', name: 'a' });
    expect(link.status.dropped).toEqual([]);
  });

  it('stops, with its frames still readable, once the extension is gone', () => {
    const test = attached();
    test.installed = false;
    test.restart();
    expect([test.states.at(-1), test.events, vi.getTimerCount()]).toEqual(['outdated-panel', ['opened a.test'], 0]);
  });

  it('reports a frame that takes no more clients', () => {
    const { link, tell, say, restart } = attached();
    restart();
    tell({ type: 'frame-connected', frame: top('a') });
    say('unknown');
    say('full');
    expect(link.status.dropped).toEqual([{ label: 'a.test', fault: 'full' }]);
  });
});
