import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { randomHistory } from '../../test/support/random-history';
import { ScriptedHistory } from '../../test/support/scripted-history';
import { materialize } from './graph/materialize';
import { Recording } from './recording';
import { FormatError } from './wire/decoder';

const stateAt = (recording, entry) => materialize(recording.stateAt(entry), entry);

function copy(recording, budget) {
  const result = new Recording(recording.library, recording.root.id);
  for (const update of recording.updates(budget)) result.receive(JSON.parse(JSON.stringify(update)));
  return result;
}

describe('Recording', () => {
  it('shows the state of every entry, read in any order', () => {
    fc.assert(
      fc.property(randomHistory, fc.array(fc.nat(), { minLength: 10 }), ({ recording, states }, picks) => {
        for (const entry of picks.map((pick) => pick % states.length)) {
          expect(stateAt(recording, entry)).toEqual(states[entry]);
        }
      }),
      { seed: 3, numRuns: 150 },
    );
  });

  it('is the same after folding, sweeping and travelling as updates of any size', () => {
    fc.assert(
      fc.property(
        randomHistory,
        fc.nat(),
        fc.boolean(),
        fc.integer({ min: 1, max: 200 }),
        (history, at, sweep, budget) => {
          const { recording, states } = history;
          const first = at % states.length;
          recording.receive({ type: 'fold', first });
          if (sweep) recording.receive({ type: 'sweep' });
          for (const each of [recording, copy(recording, budget)]) {
            expect([each.log.first, each.pendingNodes]).toEqual([first, 0]);
            for (let entry = first; entry < states.length; entry++) expect(stateAt(each, entry)).toEqual(states[entry]);
          }
        },
      ),
      { seed: 4, numRuns: 150 },
    );
  });

  it('frees what only folded entries reached', () => {
    const history = new ScriptedHistory({ rows: [{}, {}, {}] }).step('clear', (state) => (state.rows = []));
    const { recording } = history;
    recording.receive({ type: 'fold', first: 1 });
    expect(recording.loadedNodes).toBe(7);
    recording.receive({ type: 'sweep' });
    expect(recording.loadedNodes).toBe(3);
  });

  it('lists the effects of a cause, and takes its outcome later', () => {
    const { recording } = new ScriptedHistory({ n: 0 })
      .step('load', () => {}, { kind: 'action' })
      .step('add', (state) => state.n++, { cause: 1 });
    recording.receive({ type: 'outcome', entry: 1, outcome: ['failed', 9, 'why', 2] });
    expect(recording.consequencesOf(1).map(({ number }) => number)).toEqual([2]);
    expect(recording.log.get(1).outcome).toEqual({ status: 'failed', duration: 9, value: 'why', at: 2 });
  });

  it.each([
    ['a gap', { number: 2, kind: 'mutation' }],
    ['a second base', { number: 1, kind: 'base' }],
  ])('refuses %s', (_name, entry) => {
    const update = { type: 'entries', entries: [{ ...entry, label: '', time: 0 }], stacks: [] };
    expect(() => new ScriptedHistory({}).recording.receive(update)).toThrow(FormatError);
  });
});
