import { expect, it } from 'vitest';
import { nextTick } from 'vue';
import { scriptRecording } from '../../../../test/scripted-recording';
import { valueAt } from '../../../model/graph/path';
import { temporaryStorage } from '../../core/host';
import { createPanel } from '../../core/panel';
import { timelineFilterOf, typeFilter } from '../../core/filtering/timeline-filter';
import { createWhoChanged } from './who-changed';

function open(storage = temporaryStorage()) {
  const { recording, write } = scriptRecording({ n: 0, list: ['a', 'b'] });
  write('add', (state) => state.n++);
  write('say "hi"');
  write('add', (state) => state.n++);
  write('shift', undefined, { kind: 'action' });
  write('shift', (state) => state.list.shift(), { cause: 4 });

  const panel = createPanel({ storage }, []);
  const timelineFilter = timelineFilterOf(panel);
  const who = createWhoChanged(panel);
  const source = panel.sources.open({ label: 'file', recording });
  const listed = () =>
    recording.log.entries.filter(timelineFilter.testFor(recording) ?? Boolean).map(({ number }) => number);
  const ask = (path, at, where = 'state') =>
    who.actions({ source, path, at, where, value: valueAt(recording.root, path, at) })[0].run();
  return { panel, timelineFilter, who, source, recording, listed, ask };
}

it('selects the entry that wrote the value being looked at, not the newest writer', async () => {
  const { panel, ask } = open();
  panel.selection.select(2);
  await ask(['n'], 2);
  expect([panel.filter.value, panel.selection.focus]).toEqual(['path:n', 1]);
});

it("goes from a removal in an action's diff to the mutation that made it", async () => {
  const { panel, ask } = open();
  panel.selection.select(4);
  await ask(['list', 0], 4, 'diff');
  expect(panel.selection.focus).toBe(5);
});

it('finds a writer that is muted, or outside the brush', async () => {
  const { timelineFilter, recording, listed, ask } = open();
  timelineFilter.setMuted('add', true);
  timelineFilter.brushes.set(recording, { start: 20, end: 40 });
  expect(listed()).toEqual([2, 4]);
  await ask(['n'], 5);
  expect(listed()).toEqual([1, 3]);
});

it('keeps the values while other terms are typed, and drops those that were cleared', async () => {
  const { panel, who, source, recording } = open();
  panel.filter.value = 'path:n';
  await expect.poll(() => who.history.visitor.values).toEqual([0, 1, 2]);
  const { visitor } = who.history;
  panel.filter.value = 'path:n add';
  expect(who.history.visitor).toBe(visitor);

  recording.receive({ type: 'fold', first: 5 });
  Object.assign(source, { first: 5, revision: 1 });
  await nextTick();
  expect([visitor.numbers, visitor.values]).toEqual([[5], [2]]);
  who.replace(undefined);
  expect(panel.filter.value).toBe('add');
});

it('lists one type, whatever its label holds', () => {
  const { timelineFilter, recording, listed } = open();
  const ofType = (number) => (timelineFilter.ask(typeFilter(recording.log.get(number))), listed());
  expect([1, 2, 4].map(ofType)).toEqual([[1, 3], [2], [4]]);
});

it('reads mutes stored in format 1', async () => {
  const storage = temporaryStorage();
  await storage.set('panel::mutes', { version: 1, value: ['add', 'shift'] });
  await expect.poll(open(storage).listed).toEqual([0, 2]);
});
