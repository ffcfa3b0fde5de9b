import { Recording } from '../src/model/recording';
import type { NodesUpdate, WireEntry, WireShape } from '../src/model/wire/wire';

type NodeRow = NodesUpdate['nodes'][number];

const [ROOT, STATE, LIST, FIRST_FREE_ID] = [0, 1, 2, 3];
const SHAPES: WireShape[] = [
  ['ref', '', []],
  ['object', '', ['rows']],
  ['array', '', []],
  ['object', '', ['id', 'name', 'score', 'owner']],
  ['object', '', ['mail']],
  ['object', '', ['token']],
];
const [ROW, OWNER, SECRET_OWNER] = [3, 4, 5];
const SCORE = 2;
const START_TIME = 1.8e12;

/** The state is a list of rows, and each entry adds 1 to the score of a row. */
interface Plan {
  rows: number;
  entries: number;
  nameOf?: (row: number) => string;
  /** Without it, every hundredth row has a secret. */
  allSecret?: boolean;
  /** Without it, the payload is a number. */
  objectPayloads?: boolean;
  stackOf?: (entry: number) => string;
}

const frame = (line: number): string => `\n    at bump (http://localhost:5173/src/rows.js:${line}:5)`;

/** At scale 1, each makes a file of about 16 MB. The first has as many entries as a store keeps. */
export const PLANS: Record<string, (scale: number) => Plan> = {
  'many entries': (scale) => ({ rows: 10_000 * scale, entries: 100_000 * scale }),
  'a huge state': (scale) => ({ rows: 200_000 * scale, entries: 10 }),
  'long strings': (scale) => ({
    rows: 16 * scale,
    entries: 10,
    nameOf: (row) => `Line ${row}: some words, and a [note] of 100%.\n`.repeat(24_000),
  }),
  'many payloads': (scale) => ({ rows: 100, entries: 70_000 * scale, objectPayloads: true }),
  'many call stacks': (scale) => ({
    rows: 100,
    entries: 14_000 * scale,
    stackOf: (entry) => `Error${frame(entry).repeat(18)}`,
  }),
  'many secrets': (scale) => ({ rows: 50_000 * scale, entries: 70_000 * scale, allSecret: true }),
};

export function recordingOf(plan: Plan): Recording {
  const { rows, entries, nameOf = (row) => `Row ${row}`, stackOf } = plan;
  const recording = new Recording('vuex', ROOT);
  const define = (nodes: NodeRow[]): void => recording.receive({ type: 'nodes', shapes: SHAPES, nodes });
  const append = (entry: WireEntry, stack = ''): void =>
    recording.receive({ type: 'entries', entries: [entry], stacks: [stack] });
  const idOf = (row: number): number => FIRST_FREE_ID + row * 2;
  const rowNodes = (row: number): NodeRow[] => [
    [idOf(row), ROW, row, nameOf(row), 0, [idOf(row) + 1]],
    plan.allSecret || row % 100 === 0
      ? [idOf(row) + 1, SECRET_OWNER, `secret-${row}`]
      : [idOf(row) + 1, OWNER, `user${row}@example.org`],
  ];

  append({ number: 0, kind: 'base', label: 'Initial state', time: START_TIME });
  const positions = Array.from({ length: rows }, (_, row) => row);
  const list: NodeRow = [LIST, 2, ...positions.map((row): [number] => [idOf(row)])];
  define([[ROOT, 0, [STATE]], [STATE, 1, [LIST]], list, ...positions.flatMap(rowNodes)]);
  const commonStack = `Error${frame(12)}`;
  for (let number = 1; number <= entries; number++) {
    const [row, score] = [(number - 1) % rows, Math.floor((number - 1) / rows)];
    const entry: WireEntry = {
      number,
      kind: 'mutation',
      label: 'rows/bump',
      time: START_TIME + number,
      payload: plan.objectPayloads ? [idOf(rows + number)] : row,
      changes: [[idOf(row), SCORE, 0, score, score + 1]],
      outcome: ['done', 0.1, [-2], number],
      stack: 0,
    };
    append(entry, stackOf?.(number) ?? commonStack);
    if (plan.objectPayloads) define(rowNodes(rows + number));
  }
  return recording;
}
