<script setup lang="ts">
import { computed, shallowReactive } from 'vue';
import type { RecordingSettings } from '../../../protocol/commands';
import { ALL_SITES } from '../../core/boot';
import { usePanel } from '../../core/panel';
import { formatCount } from '../../ui/format';
import { DEFAULT_SETTINGS, LIMIT_FIELDS, parseLimit, readSettings, type LimitField } from './recording-settings';

const { boot, messages } = usePanel();
const settings = computed(() => readSettings(boot));
const isDefault = computed(() => JSON.stringify(settings.value.limits) === JSON.stringify(DEFAULT_SETTINGS.limits));
/** What was typed and is not saved yet. */
const drafts = shallowReactive(new Map<LimitField, string>());
const refused = shallowReactive(new Set<LimitField>());
let saving = Promise.resolve(true);

/** Each change builds on the previous change, even if that is still being stored. */
function save(change: (current: RecordingSettings) => Partial<RecordingSettings>): Promise<boolean> {
  const store = () => boot.update(ALL_SITES, { settings: { ...settings.value, ...change(settings.value) } });
  return (saving = saving.then(() => messages.attempt(store)));
}

async function commit(field: LimitField): Promise<void> {
  const limit = parseLimit(field, drafts.get(field) ?? '');
  if (limit === undefined) return void refused.add(field);
  refused.delete(field);
  if (await save(({ limits }) => ({ limits: { ...limits, [field.name]: limit } }))) drafts.delete(field);
}

function setStacks(event: Event): void {
  const { checked } = event.target as HTMLInputElement;
  void save(() => ({ stacks: checked }));
}

function reset(): void {
  drafts.clear();
  refused.clear();
  void save(() => ({ limits: DEFAULT_SETTINGS.limits }));
}
</script>

<template>
  <div class="setting">
    <label for="stacks">Record call stacks</label>
    <input id="stacks" type="checkbox" aria-describedby="stacks-hint" :checked="settings.stacks" @change="setStacks" />
    <p id="stacks-hint">The Trace tab needs them. Without them, each entry costs the page a little less.</p>
  </div>
  <div v-for="field in LIMIT_FIELDS" :key="field.name" class="setting">
    <label :for="`limit-${field.name}`">{{ field.label }}</label>
    <input
      :id="`limit-${field.name}`"
      class="field"
      type="number"
      :min="field.min"
      :max="field.max"
      :value="drafts.get(field) ?? settings.limits[field.name] / field.unit"
      :aria-invalid="refused.has(field)"
      :aria-describedby="`limit-${field.name}-hint`"
      @input="drafts.set(field, ($event.target as HTMLInputElement).value)"
      @change="commit(field)"
    />
    <p v-if="refused.has(field)" :id="`limit-${field.name}-hint`" role="alert">
      Not saved: give a whole number from {{ formatCount(field.min) }} to {{ formatCount(field.max) }}.
    </p>
    <p v-else :id="`limit-${field.name}-hint`">{{ field.hint }}</p>
  </div>
  <div>
    <button type="button" class="button" :disabled="isDefault && drafts.size === 0" @click="reset">
      Restore default limits
    </button>
  </div>
</template>
