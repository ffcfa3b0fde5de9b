import { ABSENT, isNode, type GraphNode, type Value } from '../../model/graph/graph';
import { valueAt } from '../../model/graph/path';
import { contentAt } from '../../model/graph/versions';
import type { Recording } from '../../model/recording';
import { meaningOf } from '../../model/value-classes/meaning';
import { changedPlaces, type ChangedPlace } from './changed-places';
import type { Plan } from './plan';
import { access, primitive, quote } from './syntax';
import { messageOf, type Substitute, type ValueWriter } from './value-writer';

/** Slack around the entries' times, in milliseconds. */
const MOMENT = 1000;
const ISO_DATE = /^\d{4}-\d\d-\d\dT[\d:.]+Z$/;

export function hasMaskedMessage(error: GraphNode, at: number): boolean {
  const message = valueAt(error, ['message'], at);
  return isNode(message) && message.kind === 'masked';
}

/** Matchers for what another run cannot repeat: the clock, and things that were not recorded. */
function looseMatchers({ log }: Recording, { before, after }: Plan): Substitute {
  const [start, end] = [log.get(before + 1)!.time - MOMENT, log.get(after)!.time + MOMENT];
  // Any small number would be "now" in a recording made under a fake clock that starts at 0.
  const isNow = (time: Value): boolean => typeof time === 'number' && time > 1e12 && time >= start && time <= end;
  return (value, at) => {
    if (isNow(value)) return 'expect.any(Number)';
    if (typeof value === 'string' && ISO_DATE.test(value) && isNow(Date.parse(value))) return 'expect.any(String)';
    if (!isNode(value)) return undefined;
    if (isNow(meaningOf(value, at)?.time)) return 'expect.anything()';
    if (value.kind === 'date' && isNow(contentAt(value, at).values[0])) return 'expect.any(Date)';
    if (value.kind === 'error') {
      const message = hasMaskedMessage(value, at) ? 'expect.any(String)' : quote(messageOf(value, at));
      return `expect.objectContaining({ message: ${message} })`;
    }
    return ['opaque', 'symbol', 'masked'].includes(value.kind) ? 'expect.anything()' : undefined;
  };
}

/** Adds an `expect` for each place that changed. If none did, one for the whole state. */
export function writeAssertions(
  recording: Recording,
  plan: Plan,
  state: string,
  writer: ValueWriter,
  lines: string[],
): void {
  const loose = looseMatchers(recording, plan);
  const changed = changedPlaces(recording, plan.before, plan.after);
  const places: Pick<ChangedPlace, 'path' | 'value'>[] =
    changed.length > 0 ? changed : [{ path: [], value: recording.stateAt(plan.after) }];
  for (const { path, value } of places) {
    const key = path.at(-1);
    const parent = access(state, path.slice(0, -1));
    if (value !== ABSENT)
      lines.push(`expect(${access(state, path)}).toEqual(${writer.write(value, plan.after, loose, true)});`);
    else if (typeof key === 'object' && 'mapKey' in key) {
      lines.push(`expect(${parent}.has(${primitive(key.mapKey)})).toBe(false);`);
    } else lines.push(`expect(Object.keys(${parent})).not.toContain(${quote(String(key))});`);
  }
}
