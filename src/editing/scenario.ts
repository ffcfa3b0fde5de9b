import type { Entry } from '../model/history/entry';
import type { Log } from '../model/history/log';
import type { Operand } from '../protocol/experiment-commands';

/** The mutation inside which an entry was made. Running that mutation again repeats the entry too. */
export function enclosingMutation(log: Log, entry: Entry): Entry | undefined {
  for (let inner: Entry | undefined = entry; inner?.cause !== undefined && !inner.inferred;) {
    inner = log.get(inner.cause);
    if (inner?.kind === 'mutation') return inner;
  }
  return undefined;
}

export function changesModules(entry: Entry | undefined): boolean {
  return entry?.kind === 'module' && (entry.note === 'registered' || entry.note === 'unregistered');
}

/** The entries that led to `present` and have to be done again to get there, in order. */
function stepsTo(log: Log, present: number): number[] {
  const steps: number[] = [];
  for (let entry = log.get(present); entry && entry.kind !== 'base'; entry = log.get(entry.from ?? entry.number - 1)) {
    const { kind, changes, number } = entry;
    const isWrite = changes.length > 0 && kind !== 'travel' && kind !== 'module';
    const isStep = kind === 'mutation' || isWrite || changesModules(entry);
    if (isStep && !enclosingMutation(log, entry)) steps.push(number);
  }
  return steps.reverse();
}

/** A history as it might have been. */
export class Scenario {
  readonly skipped = new Set<number>();
  readonly payloads = new Map<number, { text: string; args: Operand }>();
  private readonly moved = new Set<number>();
  private readonly recorded: readonly number[];
  private readonly order: number[];

  constructor(
    private readonly log: Log,
    present: number,
  ) {
    this.recorded = stepsTo(log, present);
    this.order = [...this.recorded];
  }

  /** Throws unless the entry is one of the steps. */
  require(entry: Entry): void {
    if (this.recorded.includes(entry.number)) return;
    const outer = enclosingMutation(this.log, entry);
    throw new Error(
      outer
        ? `#${entry.number} was committed inside #${outer.number} ${outer.label}, and runs whenever that does.`
        : `#${entry.number} is not part of the history that led to the present.`,
    );
  }

  move(number: number, direction: 1 | -1): void {
    const from = this.order.indexOf(number);
    let to = from + direction;
    while (this.skipped.has(this.order[to]) || changesModules(this.log.get(this.order[to]))) to += direction;
    if (to < 0 || to >= this.order.length) throw new Error(`#${number} comes ${to < 0 ? 'first' : 'last'} already.`);
    this.order.splice(to, 0, ...this.order.splice(from, 1));
    this.moved.add(number);
  }

  /** The entry to jump to, and the entries to run again from there. `undefined` if the scenario changes nothing. */
  plan(): { from: number; steps: number[] } | undefined {
    const differs = (number: number, index: number): boolean =>
      number !== this.recorded[index] || this.skipped.has(number) || this.payloads.has(number);
    const first = this.order.findIndex(differs);
    if (first < 0) return undefined;
    const steps = this.order.slice(first).filter((number) => !this.skipped.has(number));
    return { from: this.recorded[first] - 1, steps };
  }

  /** As in "#3 is skipped, #5 comes before #4". */
  describe(): string {
    const moves = [...this.moved].flatMap((number) => {
      const [now, was] = [this.order.indexOf(number), this.recorded.indexOf(number)];
      if (now === was) return [];
      return now < was
        ? `#${number} comes before #${this.order[now + 1]}`
        : `#${number} comes after #${this.order[now - 1]}`;
    });
    return [
      ...[...this.skipped].map((number) => `#${number} is skipped`),
      ...moves,
      ...[...this.payloads.keys()].map((number) => `#${number} has another payload`),
    ].join(', ');
  }
}
