import * as v from 'valibot';
import { computed, shallowRef, watch, type Ref } from 'vue';
import { ALL_SITES } from './boot';
import type { HostStorage } from './host';

const VERSION = 1;
const stored = v.object({ version: v.literal(VERSION), value: v.unknown() });

/**
 * A value that outlasts the panel. The ref holds `fallback` until storage has answered, and whenever the stored value
 * does not fit the schema. To save, assign a new JSON value: a change inside the old value is not noticed.
 */
export type Remember = <T>(name: string, schema: v.GenericSchema<unknown, T>, fallback: NoInfer<T>) => Ref<T>;

export interface Memory {
  global: Remember;
  /** For the origin of the inspected page. */
  site: Remember;
}

export function createMemory(storage: HostStorage, site: () => string, failed: (error: unknown) => void): Memory {
  const within =
    (scope: () => string): Remember =>
    <T>(name: string, schema: v.GenericSchema<unknown, T>, fallback: T) => {
      const current = shallowRef(fallback);
      const key = computed(() => `panel:${scope()}:${name}`);
      let turn = 0;
      /** What the user sets before the panel knows the page's origin stays, unless that site has a value stored. */
      let awaitsSite = false;

      async function load(): Promise<void> {
        const ownTurn = ++turn;
        if (!awaitsSite) current.value = fallback;
        awaitsSite = false;
        const record = v.safeParse(stored, await storage.get(key.value));
        const parsed = record.success ? v.safeParse(schema, record.output.value) : undefined;
        if (parsed?.success && ownTurn === turn) current.value = parsed.output;
      }
      watch(key, () => load().catch(failed), { immediate: true, flush: 'sync' });

      return computed({
        get: () => current.value,
        set(value: T) {
          turn++;
          awaitsSite = scope() === '';
          current.value = value;
          // Storage cannot clone Vue's proxies.
          const json = JSON.stringify(value);
          const isDefault = json === JSON.stringify(fallback);
          storage.set(key.value, isDefault ? undefined : { version: VERSION, value: JSON.parse(json) }).catch(failed);
        },
      });
    };
  return { global: within(() => ALL_SITES), site: within(site) };
}
