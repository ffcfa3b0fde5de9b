import { shallowReactive } from 'vue';
import type { BootSettings } from '../../protocol/commands';
import { bootKey } from '../../transport/ports';
import type { HostStorage } from './host';

export const ALL_SITES = '*';
const EMPTY: BootSettings = { version: 1 };

export type BootFields = Partial<Omit<BootSettings, 'version'>>;

/**
 * Keeps the settings that the hook starts with; nothing else writes them. A scope is a frame's origin, or `ALL_SITES`.
 */
export interface Boot {
  /** Reactive, and empty until storage has answered. */
  read(scope: string): BootSettings;
  /** Keeps the other fields, and removes those given as `undefined`. Rejects if storage does. */
  update(scope: string, fields: BootFields): Promise<void>;
}

export function createBoot(storage: HostStorage): Boot {
  const known = shallowReactive(new Map<string, BootSettings>());
  const requested = new Set<string>();
  let queue: Promise<unknown> = Promise.resolve();

  function inTurn(task: () => Promise<unknown>): Promise<unknown> {
    const result = queue.then(task);
    queue = result.catch(() => undefined);
    return result;
  }

  const load = async (scope: string): Promise<BootSettings> => parse(await storage.get(bootKey(scope)));

  return {
    read(scope) {
      if (!requested.has(scope)) void inTurn(async () => known.set(scope, await load(scope)));
      requested.add(scope);
      return known.get(scope) ?? EMPTY;
    },
    async update(scope, fields) {
      await inTurn(async () => {
        // Read again, because the panel of another tab may have written meanwhile.
        const text = JSON.stringify({ ...(await load(scope)), ...fields });
        await storage.set(bootKey(scope), text === JSON.stringify(EMPTY) ? undefined : text);
        known.set(scope, parse(text));
      });
    },
  };
}

function parse(text: unknown): BootSettings {
  try {
    const settings = JSON.parse(String(text));
    return settings.version === EMPTY.version ? settings : EMPTY;
  } catch {
    return EMPTY;
  }
}
