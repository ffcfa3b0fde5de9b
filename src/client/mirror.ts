import { FormatError } from '../model/wire/decoder';
import { Recording } from '../model/recording';
import type { CommandArgs, CommandMessage, CommandName } from '../protocol/commands';
import { decodeMessages } from './decode';
import {
  PROTOCOL_VERSION,
  type HookMessage,
  type ModuleInfo,
  type StoreInfo,
  type StoreStatus,
} from '../protocol/messages';
import { unpack } from './unpack';

/** More than any app has, and few enough that a page cannot flood the store picker. */
const MAX_STORES = 1000;

export interface MirroredStore {
  readonly id: number;
  info: StoreInfo;
  /** Replaced when the hook starts the history again. */
  recording: Recording;
  status: StoreStatus | undefined;
  modules: ModuleInfo[];
  /** The page no longer keeps its history. A reader that has no use for it deletes it from `stores`. */
  isDropped: boolean;
  /** Rejects with the hook's own words when the command cannot be carried out. */
  command<Name extends CommandName>(name: Name, args: CommandArgs<Name>): Promise<unknown>;
}

/** The reader's end of the protocol: it mirrors the stores of one frame, and sends them commands. */
export class Mirror {
  readonly stores = new Map<number, MirroredStore>();
  private readonly awaited = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
  private lastCommand = 0;

  constructor(private readonly send: (text: string) => void) {}

  /** Takes one text from the hook and returns the stores that it changed, or throws a `FormatError`. */
  receive(text: string): Set<MirroredStore> {
    const changed = new Set<MirroredStore>();
    for (const message of decodeMessages(text)) {
      if (message.type === 'reply') this.settle(message);
      else changed.add(this.apply(message));
    }
    return changed;
  }

  /** Fails the commands that will get no reply. */
  close(): void {
    for (const { reject } of this.awaited.values()) reject(new Error('The page went away before it answered.'));
    this.awaited.clear();
  }

  private apply(message: Exclude<HookMessage, { type: 'reply' }>): MirroredStore {
    if (message.type === 'store') return this.start(message);
    const store = this.stores.get(message.store);
    if (!store) throw new FormatError('The page sent a message about an unknown store.');
    if (message.type === 'update') store.recording.receive(unpack(message.update));
    else if (message.type === 'status') store.status = message.status;
    else if (message.type === 'dropped') store.isDropped = true;
    else store.modules = message.modules;
    return store;
  }

  private start({ store: id, version, info, root }: Extract<HookMessage, { type: 'store' }>): MirroredStore {
    if (version !== PROTOCOL_VERSION) throw new FormatError('The page runs another version of Storescope. Reload it.');
    const recording = new Recording(info.library, root);
    const known = this.stores.get(id);
    if (known) return Object.assign(known, { info, recording, isDropped: false });
    if (this.stores.size >= MAX_STORES) throw new FormatError(`The page has more than ${MAX_STORES} stores.`);
    const store: MirroredStore = {
      id,
      info,
      recording,
      status: undefined,
      modules: [],
      isDropped: false,
      command: (name, args) => this.command(id, name, args),
    };
    this.stores.set(id, store);
    return store;
  }

  /** Also reaches a store that has not been heard of yet. */
  command<Name extends CommandName>(store: number, name: Name, args: CommandArgs<Name>): Promise<unknown> {
    const message: CommandMessage = { id: ++this.lastCommand, store, name, args };
    return new Promise((resolve, reject) => {
      this.awaited.set(message.id, { resolve, reject });
      this.send(JSON.stringify(message));
    });
  }

  private settle({ id, result, error }: Extract<HookMessage, { type: 'reply' }>): void {
    const awaited = this.awaited.get(id);
    this.awaited.delete(id);
    if (error === undefined) awaited?.resolve(result);
    else awaited?.reject(new Error(error));
  }
}
