import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { CONGESTED_ABOVE, WINDOW } from '../transport/channel';
import {
  costOf,
  decodeEnvelope,
  encodeEnvelope,
  ENVELOPE_KINDS,
  MAX_ENVELOPE_LENGTH,
  MAX_PART_LENGTH,
} from '../transport/envelope';
import { PageEnd } from '../transport/page-end';
import { ClientSession } from './session';

/** Both ends, joined by a carrier that delivers when told to (or at once), and loses what it holds when cut. */
function link({ synchronous = false, maxMessageLength = undefined } = {}) {
  const wire = { up: true, toClient: [], toPage: [] };
  const got = { page: [], client: [], events: [] };
  const carrier = (queue, end) => (envelope) => {
    if (synchronous && wire.up) end().receive(envelope);
    else if (wire.up) wire[queue].push(envelope);
  };
  const sessions = [];
  const pageEnd = new PageEnd(
    carrier('toClient', () => client),
    (session) => {
      sessions.push(session);
      got.events.push('connected');
      return {
        closed: () => got.events.push('disconnected'),
        drained: () => got.events.push('drained'),
        received: (text) => got.page.push(text),
      };
    },
  );
  const page = {
    receive: (raw) => decodeEnvelope(raw) && pageEnd.receive(decodeEnvelope(raw)),
    send: (text) => sessions.at(-1).send(text),
    get congested() {
      return sessions.at(-1).congested;
    },
  };
  const newClient = () =>
    new ClientSession(
      {
        transmit: carrier('toPage', () => page),
        received: (text) => got.client.push(text),
        ended: (reason) => got.events.push(`ended ${reason}`),
      },
      maxMessageLength,
    );
  let client = newClient();
  const deliver = {
    toClient: () => wire.toClient.length > 0 && client.receive(wire.toClient.shift()),
    toPage: () => wire.toPage.length > 0 && page.receive(wire.toPage.shift()),
  };
  const settle = () => {
    while (wire.toClient.length + wire.toPage.length > 0) Object.values(deliver).forEach((step) => step());
  };
  const cut = () => {
    Object.assign(wire, { up: false, toClient: [], toPage: [] });
    client.suspend();
  };
  const reconnect = () => {
    cut();
    wire.up = true;
    client.connect();
  };
  const replaceClient = () => (client = newClient());
  client.connect();
  settle();
  return { page, client, wire, got, deliver, settle, cut, reconnect, replaceClient };
}

const FILLER = 'x'.repeat(6 * MAX_PART_LENGTH);
const sameTexts = (a, b) => a.length === b.length && a.every((text, index) => text === b[index]);

describe('a session', () => {
  const sizes = fc.constantFrom(0, 1, 50, 70_000, MAX_PART_LENGTH - 4, MAX_PART_LENGTH - 3, FILLER.length);
  const steps = fc.array(
    fc.oneof(
      fc.tuple(fc.constantFrom('page', 'client'), sizes),
      fc.tuple(fc.constantFrom('toClient', 'toPage'), fc.integer({ min: 1, max: 8 })),
      fc.tuple(fc.constantFrom('cut', 'reconnect')),
    ),
    { maxLength: 40, size: 'max' },
  );

  it('delivers every message once and in order, both ways, whatever is lost', () => {
    fc.assert(
      fc.property(steps, fc.boolean(), (program, synchronous) => {
        const test = link({ synchronous });
        const sent = { page: [], client: [] };
        program.forEach(([step, amount], index) => {
          if (step in sent) {
            sent[step].push(String(index).padStart(4) + FILLER.slice(0, amount));
            test[step].send(sent[step].at(-1));
          } else if (step in test.deliver) for (let n = 0; n < amount; n++) test.deliver[step]();
          else test[step]();
        });
        if (!test.wire.up) test.reconnect();
        test.settle();
        expect(sameTexts(test.got.client, sent.page)).toBe(true);
        expect(sameTexts(test.got.page, sent.client)).toBe(true);
        expect(test.got.events.filter((event) => event !== 'drained')).toEqual(['connected']);
        expect(test.page.congested).toBe(false);
      }),
      { seed: 1, numRuns: 80 },
    );
  });

  it('carries the empty text, and a surrogate pair that a split parts', () => {
    const { page, got, settle } = link();
    const texts = ['', `${FILLER.slice(0, MAX_PART_LENGTH - 1)}😀`];
    texts.forEach((text) => page.send(text));
    settle();
    expect(sameTexts(got.client, texts)).toBe(true);
  });

  it('keeps one window on its way, and is congested until the client has caught up', () => {
    const { page, wire, got, settle } = link();
    page.send('x'.repeat(3 * CONGESTED_ABOVE));
    expect(page.congested).toBe(true);
    expect(Math.max(...wire.toClient.map(({ length }) => length))).toBeLessThanOrEqual(MAX_ENVELOPE_LENGTH);
    expect(wire.toClient.reduce((sum, raw) => sum + raw.length, 0)).toBeLessThan(WINDOW + MAX_ENVELOPE_LENGTH);
    settle();
    expect(page.congested).toBe(false);
    expect(got.events).toEqual(['connected', 'drained']);
  });

  it('counts tiny messages too, and does not acknowledge each', () => {
    const { page, wire, deliver } = link();
    for (let n = 0; n < 10_000; n++) page.send('.');
    expect(wire.toClient).toHaveLength(Math.ceil(WINDOW / costOf('.')));
    for (let n = 0; n < 500; n++) deliver.toClient();
    expect(wire.toPage).toHaveLength(3);
  });

  it('is opened again if the first answer was lost, and starts only once', () => {
    const { page, got, deliver, settle, reconnect, replaceClient } = link();
    replaceClient().connect();
    deliver.toPage();
    page.send('first');
    reconnect();
    settle();
    expect(got.events).toEqual(['connected', 'connected']);
    expect(got.client).toEqual(['first']);
  });

  it("gives a new client nothing of the old one's", () => {
    const { page, got, settle, replaceClient } = link();
    page.send('x'.repeat(2 * CONGESTED_ABOVE));
    replaceClient().connect();
    settle();
    expect(page.congested).toBe(false);
    expect(got.client).toEqual([]);
  });

  it('expires if the page closed it during an outage, and runs no waiting command', () => {
    const { page, client, got, cut, reconnect, settle } = link();
    cut();
    client.send('jump');
    page.receive(encodeEnvelope('close', client.id));
    reconnect();
    settle();
    expect(got.events).toEqual(['connected', 'disconnected', 'ended expired']);
    expect(got.page).toEqual([]);
  });
});

describe('a page that breaks the rules', () => {
  const full = FILLER.slice(0, MAX_PART_LENGTH);

  it.each([
    ['a gap', 'malformed', [['last', 1, '']]],
    ['an acknowledgement of nothing', 'malformed', [['ack', 5, '']]],
    ['a short part', 'malformed', [['part', 0, 'x']]],
    ['a second acceptance', 'malformed', [['accept', 0, '']]],
    ['a long part', 'oversized', [['last', 0, `${full}x`]]],
    ['a message without end', 'oversized', [0, 1, 2].map((count) => ['part', count, full])],
  ])('is dropped for %s', (_name, fault, envelopes) => {
    const { client, got, settle } = link({ maxMessageLength: 2 * MAX_PART_LENGTH });
    for (const [kind, count, text] of envelopes) client.receive(encodeEnvelope(kind, client.id, count, text));
    client.receive(encodeEnvelope('last', client.id, 0, 'after'));
    settle();
    expect(got.events.slice(1)).toEqual([`ended ${fault}`, 'disconnected']);
    expect(got.client).toEqual([]);
  });

  it('makes neither end throw, and ends the session at most once', () => {
    const forged = fc.record({
      kind: fc.constantFrom(...ENVELOPE_KINDS),
      count: fc.nat(4),
      text: fc.oneof(fc.string(), fc.json()),
    });
    const inputs = fc.array(
      fc.tuple(fc.constantFrom('page', 'client'), fc.oneof(forged, forged, forged, fc.anything())),
    );
    fc.assert(
      fc.property(inputs, (program) => {
        const test = link();
        test.page.send('state');
        test.client.send('command');
        for (const [end, input] of program) {
          const session = test.client.id;
          test[end].receive(
            ENVELOPE_KINDS.includes(input?.kind) ? encodeEnvelope(input.kind, session, input.count, input.text) : input,
          );
          test.settle();
        }
        expect(test.got.events.filter((event) => event.startsWith('ended')).length).toBeLessThanOrEqual(1);
        expect(test.got.client.every((text) => typeof text === 'string')).toBe(true);
      }),
      { seed: 1, numRuns: 2000 },
    );
  });
});
