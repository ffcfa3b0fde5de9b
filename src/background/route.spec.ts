import { expect, it } from 'vitest';
import { encodeEnvelope } from '../transport/envelope';
import { Route } from './route';

function port() {
  const made = {
    posted: [],
    closed: false,
    post: (message) => made.posted.push(message),
    close: () => (made.closed = true),
  };
  return made;
}

/** The second panel attaches after the frame has connected. */
function twoPanels() {
  const [route, frame, first, second] = [new Route(), port(), port(), port()];
  route.addPanel(first);
  route.addFrame({ name: 'top', frameId: 0, url: '', origin: '' }, frame);
  route.addPanel(second);
  route.toFrame(first, 'top', encodeEnvelope('open', 'a'));
  route.toFrame(second, 'top', encodeEnvelope('open', 'b'));
  return { route, frame, first, second };
}

it("gives each panel its own session's envelopes, and every panel the frames and their faults", () => {
  const { route, first, second } = twoPanels();
  const [a, b, stray] = ['a', 'b', 'c'].map((session) => encodeEnvelope('last', session));
  const fault = { type: 'fault', fault: 'flooding' };
  for (const message of [a, b, stray, fault]) route.fromFrame('top', message);
  const heard = ({ posted }) => posted.map(({ type, message }) => message ?? type);
  expect([heard(first), heard(second)]).toEqual([
    ['frame-connected', a, fault],
    ['frame-connected', b, fault],
  ]);
});

it('closes the session of a panel that goes, and the frame’s port after the last panel', () => {
  const { route, frame, first, second } = twoPanels();
  route.removePanel(first);
  expect([frame.posted.slice(2), frame.closed]).toEqual([[encodeEnvelope('close', 'a')], false]);
  route.removePanel(second);
  expect([frame.posted.slice(3), frame.closed]).toEqual([[encodeEnvelope('close', 'b')], true]);
});
