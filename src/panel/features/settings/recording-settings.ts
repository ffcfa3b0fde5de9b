import * as v from 'valibot';
import { computed, watch } from 'vue';
import type { RecordingSettings } from '../../../protocol/commands';
import { DEFAULT_LIMITS, type Limits } from '../../../protocol/messages';
import { ALL_SITES, type Boot } from '../../core/boot';
import type { Panel } from '../../core/panel';
import type { LiveStore } from '../../core/source';

export const DEFAULT_SETTINGS: RecordingSettings = { limits: DEFAULT_LIMITS, stacks: true };

export interface LimitField {
  name: keyof Limits;
  label: string;
  hint: string;
  /** The stored amount for each 1 typed into the field. `min` and `max` are typed amounts. */
  unit: number;
  min: number;
  max: number;
}

export const LIMIT_FIELDS: LimitField[] = [
  {
    name: 'entries',
    label: 'Entries for each store',
    hint: 'Past it, the oldest fold into the base state.',
    unit: 1,
    min: 10,
    max: 10_000_000,
  },
  {
    name: 'bytes',
    label: 'Old values for each store, in MB',
    hint: 'An estimate. Past it, the oldest entries fold too.',
    unit: 2 ** 20,
    min: 1,
    max: 4096,
  },
  {
    name: 'objects',
    label: 'Objects in each store',
    hint: 'Further branches are kept by reference.',
    unit: 1,
    min: 100,
    max: 15_000_000,
  },
];

const positive = v.pipe(v.number(), v.safeInteger(), v.minValue(1));
const schema = v.object({
  stacks: v.boolean(),
  limits: v.object({ entries: positive, bytes: positive, objects: positive }),
});

function storedSettings(boot: Boot): RecordingSettings | undefined {
  const parsed = v.safeParse(schema, boot.read(ALL_SITES).settings);
  return parsed.success ? parsed.output : undefined;
}

export function readSettings(boot: Boot): RecordingSettings {
  return storedSettings(boot) ?? DEFAULT_SETTINGS;
}

/** The limit that was typed, or `undefined` if it is no whole number in the field's range. */
export function parseLimit({ unit, min, max }: LimitField, text: string): number | undefined {
  const number = Number(text);
  return text.trim() && Number.isInteger(number) && number >= min && number <= max ? number * unit : undefined;
}

/**
 * Sends changed settings to the stores that are running. The hook reads the stored settings only when a page starts.
 */
export function keepStoresConfigured({ boot, sources, messages }: Panel): void {
  const told = new WeakMap<LiveStore, string>();
  const stored = computed(() => storedSettings(boot));
  watch([() => sources.all, stored], () => {
    const settings = stored.value ?? DEFAULT_SETTINGS;
    const text = JSON.stringify(settings);
    for (const { live } of sources.all) {
      if (!live || live.status.fault || (told.has(live) ? told.get(live) === text : !stored.value)) continue;
      told.set(live, text);
      live
        .command('configure', settings)
        .catch((error) => sources.all.some((source) => source.live === live) && messages.alert(error));
    }
  });
}
