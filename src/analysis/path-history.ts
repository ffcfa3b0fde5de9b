import { diffValues, type Difference } from '../model/diff/diff';
import { Touched } from '../model/diff/touched';
import type { PathStep } from '../model/filter/path-pattern';
import { PathWatch } from '../model/filter/path-watch';
import { ResolvedPath } from '../model/filter/resolved-path';
import type { Value } from '../model/graph/graph';
import { toPath } from '../model/graph/path';
import type { Entry } from '../model/history/entry';
import { preview, printPath } from '../model/literal/print';
import type { Recording } from '../model/recording';
import { firstIndex } from './first-index';

const ROW_PREVIEW = 40;
/** Cheap enough for every row in view. */
const ROW_EFFORT = 400;

/** The values that a path has had: its value at the base entry, then the new value after each entry that changed it. */
export class PathHistory {
  /** Entry numbers, ascending. */
  readonly numbers: number[] = [];
  /** Read each value at the entry that has the same index in `numbers`. */
  readonly values: Value[] = [];
  private readonly watch: PathWatch;

  constructor(
    private readonly recording: Recording,
    steps: readonly PathStep[],
  ) {
    this.watch = new PathWatch(recording, steps);
  }

  /** Takes entries in log order. Visiting an earlier entry again drops the values from that entry on. */
  visit(entry: Entry): void {
    const { numbers, values } = this;
    this.trim();
    while ((numbers.at(-1) ?? -1) >= entry.number) [numbers, values].forEach((list) => list.pop());
    if (numbers.length > 0 && entry.kind !== 'base' && !this.watch.isChangedBy(entry)) return;
    numbers.push(entry.number);
    values.push(this.watch.valueAt(entry.number));
  }

  /** Drops the values of entries that have been folded into the base. */
  trim(): void {
    const { first } = this.recording.log;
    if (!(this.numbers[0] < first)) return;
    const count = this.indexAt(first);
    for (const list of [this.numbers, this.values]) list.splice(0, count);
    this.numbers[0] = first;
  }

  /** Which of the values the path held just after this entry. */
  indexAt(entry: number): number {
    return Math.max(firstIndex(this.numbers, (number) => number > entry) - 1, 0);
  }
}

/** The diff of the value at a path, for one entry. The paths of its rows start at that value. */
export function changesAt(
  recording: Recording,
  steps: readonly PathStep[],
  { number: to }: Entry,
  effort?: number,
): Difference[] {
  const from = to - 1;
  const valueAt = (at: number): Value => new ResolvedPath(recording.root, steps, at).value;
  return diffValues(valueAt(from), valueAt(to), { from, to, touched: new Touched(recording, from, to), effort });
}

/** What an entry did at a path, for its row: `1 → 2`, or `score: 1 → 2, 3 more` inside an object. */
export function describeChange(recording: Recording, steps: readonly PathStep[], entry: Entry): string | undefined {
  const rows = changesAt(recording, steps, entry, ROW_EFFORT);
  if (rows.length === 0) return undefined;
  const [{ kind, path, before, after, from, to }] = rows;
  const place = path ? `${printPath(toPath(path), to)}: ` : '';
  const change =
    kind === 'reordered' ? kind : `${preview(before, from, ROW_PREVIEW)} → ${preview(after, to, ROW_PREVIEW)}`;
  return `${place}${change}${rows.length > 1 ? `, ${rows.length - 1} more` : ''}`;
}
