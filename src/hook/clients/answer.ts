import type { CommandMessage, CommandName, Commands } from '../../protocol/commands';
import type { HookMessage } from '../../protocol/messages';
import { isObject, NativePromise } from '../natives';
import { experimentCommands } from './experiment-commands';
import type { Handlers } from './handlers';
import { historyCommands } from './history-commands';
import { inspectCommands } from './inspect-commands';
import type { Session } from './session';

const HANDLERS: Handlers<Commands> = { ...historyCommands, ...experimentCommands, ...inspectCommands };

/** These need no live store, so they leave a store that has ended asleep. */
const PASSIVE: CommandName[] = ['flush', 'configure', 'listScripts', 'listVisit'];

/** Carries out one client's command. Only that client gets the reply, and every client hears of the effects. */
export async function answer(session: Session, text: string): Promise<void> {
  const { host, sender } = session;
  const reply: HookMessage = { type: 'reply', id: -1 };
  try {
    const { id, store: storeId, name, args } = JSON.parse(text) as CommandMessage;
    if (Number.isSafeInteger(id)) reply.id = id;
    if (!Object.hasOwn(HANDLERS, name) || !isObject(args)) {
      throw new Error('The page does not know this command. Reload it.');
    }
    const store = host.storeById(storeId);
    if (!PASSIVE.includes(name)) {
      while (host.visit.isBusy) await host.visit.whenAtRest();
      store.recorded.wakeForUser();
    }
    const result = HANDLERS[name](store, args as never, session);
    reply.result = result instanceof NativePromise ? await result : result;
  } catch (error) {
    reply.error = (error instanceof Error ? error.message : 'The command failed.').slice(0, 1000);
  }
  for (const other of host.sessions) if (other !== session) other.sender.schedule();
  if (reply.id >= 0) sender.send(reply);
}
