import { countOf } from '../formats/count-of';
import type { ImportedStore } from '../formats/read-file';
import { suspectedRange, UNRECORDED_TEXTS } from '../formats/unrecorded';
import type { Difference } from '../model/diff/diff';
import { allConsequences, diffEntry } from '../model/diff/entry-diff';
import { ABSENT, type Value } from '../model/graph/graph';
import { toPath } from '../model/graph/path';
import type { Entry } from '../model/history/entry';
import { preview, printPath } from '../model/literal/print';
import type { Recording } from '../model/recording';
import { appFrameLines } from '../stacks/parse-stack';
import { causeAndEffectLines } from './log-effects';

export interface TextOptions {
  /** Characters of a value. */
  width: number;
  /** Rows of a diff. */
  rows: number;
  stacks: boolean;
  effects: boolean;
}

/** A file's text must not steer the terminal, or start a line of its own that a CI runner would obey. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** The lines of a timeline, for people and logs. */
export function* timelineLines(store: ImportedStore, entries: Entry[], options: TextOptions): Generator<string> {
  const { recording } = store;
  const listed = new Set(entries);
  const margin = ' '.repeat(String(recording.log.last).length + 4);
  yield printable(heading(store, entries.length));
  for (const note of store.notes) yield printable(note);
  for (const entry of entries) {
    yield printable(`${`#${entry.number}`.padEnd(margin.length - 2)} ${describe(recording, entry, options)}`);
    // An action without writes of its own shows its consequences' changes only if those entries are not listed.
    const isShownBelow =
      entry.changes.length === 0 && allConsequences(recording, entry).some((each) => listed.has(each));
    for (const line of details(recording, entry, isShownBelow ? [] : diffEntry(recording, entry), options)) {
      yield margin + printable(line);
    }
  }
}

function heading({ name, url, recording, masked, late }: ImportedStore, listed: number): string {
  const total = countOf(recording.log.entries.length, 'entry', 'entries');
  return [
    `== ${name}`,
    url,
    listed < recording.log.entries.length ? `${listed} of ${total}` : total,
    masked && `${countOf(masked, 'value')} masked`,
    late && 'earlier history is missing',
  ]
    .filter(Boolean)
    .join(', ');
}

function describe({ log, traits }: Recording, entry: Entry, { width }: TextOptions): string {
  const { number, kind, label, payload, outcome, cause, time } = entry;
  const facts = [
    kind,
    `+${((time - log.entries[0].time) / 1000).toFixed(3)} s`,
    outcome && (outcome.status === 'pending' ? 'pending' : `${Number(outcome.duration.toFixed(1))} ms`),
    cause !== undefined && `${entry.inferred ? 'probably ' : ''}by #${cause}`,
    entry.continued && 'continued',
    entry.past && 'in the past',
    entry.mistake && `a mistake in ${traits.name}`,
    entry.since !== undefined && `written in ${suspectedRange(entry)}`,
    entry.note,
  ];
  const given = payload === ABSENT || payload === undefined ? '' : ` ${preview(payload, number - 1, width)}`;
  return `${label}${given}  (${facts.filter(Boolean).join(', ')})`;
}

function* details(recording: Recording, entry: Entry, rows: Difference[], options: TextOptions): Generator<string> {
  const show = (value: Value, at: number): string => preview(value, at, options.width);
  const { kind, number, outcome, stack } = entry;
  if (kind === 'base') yield `state: ${show(recording.stateAt(number), number)}`;
  for (const row of rows.slice(0, options.rows)) {
    const path = printPath(toPath(row.path), row.to) || 'the state';
    const change =
      row.kind === 'reordered' ? 'reordered' : `${show(row.before, row.from)} → ${show(row.after, row.to)}`;
    yield `${path}: ${change}${row.unnoticed ? '  (Vue did not notice this write)' : ''}`;
  }
  if (rows.length > options.rows) yield `… and ${countOf(rows.length - options.rows, 'more change')} (see --full)`;
  if (entry.unrecorded) yield `not recorded: ${UNRECORDED_TEXTS[entry.unrecorded]}`;
  if (outcome?.status === 'failed') yield `failed: ${show(outcome.value, outcome.at)}`;
  else if (outcome && outcome.value !== ABSENT && outcome.value !== undefined) {
    yield `returned: ${show(outcome.value, outcome.at)}`;
  }
  if (options.effects) yield* causeAndEffectLines(recording, entry, options.rows);
  if (options.stacks && stack) yield* appFrameLines(stack);
}
