import type { CommandMessage, CommandName, RecordingSettings } from '../../protocol/commands';
import type { HookMessage } from '../../protocol/messages';
import type { Hook, Tools } from '../hook';
import { endInspection, inspectCommands } from './inspect-commands';
import { isObject, NativePromise } from '../natives';
import type { RecordedStore } from '../recording/recorded-store';
import { WatchedStore } from '../travel/watched-store';
import { experimentCommands } from './experiment-commands';
import { historyCommands } from './history-commands';
import { Sender } from './sender';

type AnyHandler = (store: WatchedStore, args: never, sender: Sender) => unknown;

/** These need no live store, so they leave one that has ended asleep. */
const PASSIVE: CommandName[] = ['flush', 'configure'];

/** Serves one panel at a time: it sends the histories, and carries out commands. */
export class Session implements Tools {
  private readonly stores = new Map<number, WatchedStore>();
  /** A store that was dropped and wakes goes on where it was, also in the middle of a visit. */
  private readonly watched = new WeakMap<RecordedStore, WatchedStore>();
  private sender: Sender | undefined;
  private readonly commands: Record<string, AnyHandler> = {
    ...historyCommands,
    ...experimentCommands,
    ...inspectCommands,
    configure: (_, settings: RecordingSettings) => this.hook.configure(settings),
  };

  constructor(private readonly hook: Hook) {}

  found(recorded: RecordedStore): void {
    const store = this.watched.get(recorded) ?? this.watch(recorded);
    this.stores.set(store.id, store);
    this.sender?.follow(store);
    this.drained();
  }

  slept({ id }: RecordedStore): void {
    endInspection(this.stores.get(id) as WatchedStore);
  }

  dropped({ id }: RecordedStore): void {
    this.sender?.feedOf(this.stores.get(id) as WatchedStore).drop();
    this.stores.delete(id);
    this.changed();
  }

  private watch(recorded: RecordedStore): WatchedStore {
    const store = new WatchedStore(recorded);
    this.watched.set(recorded, store);
    store.history.onCorrection = (correction) => {
      this.sender?.feedOf(store).noteCorrection(correction);
      this.changed();
    };
    store.recorder.observers.add({
      settled: (entry) => {
        if (this.stores.has(store.id)) this.sender?.feedOf(store).noteOutcome(entry);
        this.changed();
      },
    });
    return store;
  }

  connected(): void {
    this.sender = new Sender(this.hook.link);
    for (const store of this.stores.values()) this.sender.follow(store);
    this.drained();
  }

  disconnected(): void {
    this.sender?.close();
    this.sender = undefined;
    for (const store of this.stores.values()) endInspection(store);
    // With no panel, nobody could ever lift it.
    for (const store of this.hook.stores) if (store.isLocked) store.recorder.guard(() => store.setLocked(false));
  }

  changed(): void {
    this.sender?.schedule();
  }

  drained(): void {
    this.sender?.schedule(0);
  }

  /** Sends all that is left, because the page is going away. */
  sendAll(): void {
    if (!this.sender) return;
    for (const store of this.hook.stores) if (!store.fault) store.recorder.guard(() => store.catchUp());
    this.sender.send(undefined, Infinity);
  }

  async received(text: string): Promise<void> {
    const { sender } = this;
    const reply: HookMessage = { type: 'reply', id: -1 };
    try {
      const { id, store: storeId, name, args } = JSON.parse(text) as CommandMessage;
      if (Number.isSafeInteger(id)) reply.id = id;
      const store = this.stores.get(storeId);
      if (!store || !Object.hasOwn(this.commands, name) || !isObject(args) || !sender) {
        throw new Error('The page does not know this command. Reload it.');
      }
      if (!PASSIVE.includes(name)) store.recorded.wakeForUser();
      if (name === 'pause' && !(args as { paused?: boolean }).paused) this.hook.resume();
      const result = this.commands[name](store, args as never, sender);
      reply.result = result instanceof NativePromise ? await result : result;
    } catch (error) {
      reply.error = (error instanceof Error ? error.message : 'The command failed.').slice(0, 1000);
    }
    if (reply.id >= 0) sender?.send(reply);
  }
}
