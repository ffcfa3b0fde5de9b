import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Outliner } from './outline';

const tricky = fc.string({ unit: fc.constantFrom(...'"\\/[]{},:a\n😀') });
const data = fc.oneof(tricky, fc.jsonValue({ maxDepth: 4 }));
const update = fc.dictionary(fc.oneof(tricky, fc.constantFrom('updates', 'recordings')), data);
const recording = fc.record({ name: tricky, modules: fc.array(update), updates: fc.array(update), url: data });
const file = fc.record({ other: fc.array(recording, { maxLength: 1 }), recordings: fc.array(recording), last: data });

it('takes out the updates and nothing else, wherever the pieces end', () => {
  fc.assert(
    fc.property(file, fc.constantFrom('', '\t'), fc.integer({ min: 1, max: 9 }), (content, indent, length) => {
      const text = JSON.stringify(content, null, indent);
      const outliner = new Outliner();
      let isTaken = true;
      for (let at = 0; at < text.length; at += length) {
        isTaken &&= outliner.take(text.slice(at, at + length)) && outliner.take('');
      }
      expect(isTaken).toBe(true);
      const outline = outliner.finish();
      const restored = JSON.parse(outline.text);
      for (const each of restored.recordings) {
        each.updates = each.updates.flatMap((run: number) => JSON.parse(`[${text.slice(...outline.runs[run])}]`));
      }
      expect(restored).toEqual(JSON.parse(text));
    }),
    { seed: 1, numRuns: 60 },
  );
});
