import { ABSENT, isNode, type GraphNode, type Value } from '../model/graph/graph';
import type { RecordedNode } from '../model/graph/versions';
import type { Entry } from '../model/history/entry';
import { parseArguments, parseLiteral } from '../model/literal/literal';
import type { EditedValue } from '../model/literal/original';
import { print } from '../model/literal/print';
import type { Recording } from '../model/recording';
import type { Call, CallKind } from '../protocol/experiment-commands';
import type { RunningStore } from './running-store';
import { copyAt, isInState, listOperand } from './writes';

export interface Callable {
  type: string;
  kind: CallKind;
}

const MAX_SUGGESTIONS = 50;

export async function listCallables({ live }: Pick<RunningStore, 'live'>): Promise<Callable[]> {
  const lists = await live.command('listTypes', {});
  return (['mutation', 'action'] as const).flatMap((kind) => lists[kind].map((type) => ({ type, kind })));
}

/** The types that hold the typed text. Types with a name that starts with the text come first. */
export function suggest(callables: readonly Callable[], text: string): Callable[] {
  const wanted = text.trim().toLowerCase();
  const rank = ({ type }: Callable): number => (`/${type.toLowerCase()}`.includes(`/${wanted}`) ? 0 : 1);
  return callables
    .filter(({ type }) => type.toLowerCase().includes(wanted))
    .sort((a, b) => rank(a) - rank(b) || a.type.localeCompare(b.type))
    .slice(0, MAX_SUGGESTIONS);
}

/** Gives the number of the new entry. */
export async function dispatch({ live }: RunningStore, call: Call): Promise<number> {
  return live.command('dispatch', call);
}

/** What was called to make this entry, if anything was. */
export function callableOf(recording: Recording, { kind, label, continued }: Entry): Callable | undefined {
  if (continued) return undefined;
  if (kind === 'mutation' || kind === 'action') return { type: label, kind };
  const isMethod = kind === 'change' && isBuiltInCall(recording, label);
  return isMethod ? { type: label, kind: 'action' } : undefined;
}

/** Whether a change's label names a method that every store has, as `cart/$patch` does. */
export function isBuiltInCall({ traits }: Recording, label: string): boolean {
  return traits.builtInMethods.some((method) => label.endsWith(`/${method}`));
}

function hasArgumentList({ traits }: Recording, entry: Entry): boolean {
  return traits.argumentsAreList && entry.kind === 'action';
}

/**
 * The entry's call with its payload as it was. An object that was in the state at that time is passed as the app's own
 * object, and the rest of the payload is made anew. The app will be at entry `at` when the call runs.
 */
export function recordedCall(recording: Recording, entry: Entry, callable: Callable, at: number): Call {
  const before = entry.number - 1;
  const isList = hasArgumentList(recording, entry);
  const keep = (node: GraphNode): boolean => {
    if (isList && node === entry.payload) return false;
    if (isInState(recording.root, node, before)) return true;
    // A copy of an instance would lack its private fields.
    const isUntouchedInstance = node.kind === 'object' && node.label !== '' && !(node as RecordedNode).versions;
    return isUntouchedInstance && !isInState(recording.root, node, at);
  };
  const payload = copyAt(entry.payload, before, keep);
  const args: Value[] = payload === ABSENT ? [] : isList && isNode(payload) ? payload.values : [payload];
  return { ...callable, args: listOperand(args) };
}

/** The entry's payload as it would be typed. */
export function payloadText(recording: Recording, entry: Entry): string {
  if (entry.payload === ABSENT) return '';
  const text = print(entry.payload, entry.number - 1);
  return hasArgumentList(recording, entry) ? text.slice(1, -1) : text;
}

/** Reads a typed payload, or throws a `LiteralError`. `from` is the entry whose payload the text began as. */
export function typedArguments(recording: Recording, text: string, from?: Entry): Call['args'] {
  const source: EditedValue | undefined = from && {
    value: from.payload,
    at: from.number - 1,
    // A handler finds a row of the state by its identity.
    keeps: (node) => isInState(recording.root, node, from.number - 1),
  };
  if (!recording.traits.argumentsAreList) return listOperand(text.trim() ? [parseLiteral(text, source)] : []);
  return listOperand(parseArguments(text, source).values);
}
