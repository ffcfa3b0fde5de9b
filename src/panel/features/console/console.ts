import { SquareTerminal } from '@lucide/vue';
import { encodeSnapshot } from '../../../model/wire/encoder';
import { ABSENT, isNode, type GraphNode, type Value } from '../../../model/graph/graph';
import { valueAt, type Path } from '../../../model/graph/path';
import { encodePath } from '../../../protocol/inspect-commands';
import { traitsOf } from '../../../model/libraries';
import type { Action, ValueTarget } from '../../core/contribution';
import type { Panel } from '../../core/panel';
import type { LiveStore, Source } from '../../core/source';

function announce({ messages, sources }: Panel, { frame }: LiveStore, what: string, variable: string): void {
  const top = sources.connection?.kind === 'relay' ? " of the app's page" : '';
  messages.notify(`${what} is ${variable} in the console${frame.isTop ? top : ` of the frame ${frame.label}`}`);
}

/** Sends the store with this `id`, or without one the object that holds the whole state. */
export function storeToConsole(panel: Panel, live: LiveStore, id?: string): Action {
  const what = id === undefined ? traitsOf(live.info.library).instanceNoun : 'store';
  return {
    label: `Send the ${what} to the console`,
    icon: SquareTerminal,
    run: async () => announce(panel, live, `The ${what}`, await live.command('exposeStore', { id })),
  };
}

export function valueToConsole(panel: Panel, { source, path, value, at }: ValueTarget): Action[] {
  const { live, recording } = source;
  if (!live || value === ABSENT) return [];
  const run = async (): Promise<void> => {
    // If the app has another value by now, the user means the value on screen, so a copy of that is sent.
    const isLive = at === live.status.at && Object.is(valueAt(recording.root, path, at), value);
    const args = isLive ? { path: encodePath(path) } : { copy: encodeSnapshot(value, at) };
    const what = isLive || !isNode(value) || value.kind === 'opaque' ? 'The value' : `A copy of the value at #${at}`;
    announce(panel, live, what, await live.command('exposeValue', args));
  };
  const isStore = recording.traits.topLevelKeysAreStores && path.length === 1 && typeof path[0] === 'string';
  return [
    { label: 'Send the value to the console', icon: SquareTerminal, run },
    ...(isStore ? [storeToConsole(panel, live, path[0] as string)] : []),
  ];
}

export async function readLive({ live }: Source, origin: GraphNode, path: Path): Promise<Value> {
  if (!live) throw new Error('A recording has no live values.');
  return live.command('readLive', { node: origin.id, path: path.map(String) });
}
