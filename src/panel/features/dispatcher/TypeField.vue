<script setup lang="ts">
import { computed, shallowRef, useId, useTemplateRef, watch } from 'vue';
import { shorten } from '../../ui/format';
import { suggest, type Callable } from '../../../editing/calls';

const { callables } = defineProps<{ callables: readonly Callable[]; showKinds: boolean }>();
const emit = defineEmits<{ pick: [callable: Callable]; submit: [] }>();
const text = defineModel<string>({ required: true });
const id = useId();
const input = useTemplateRef('input');
const isWanted = shallowRef(false);
const active = shallowRef(-1);
const options = computed(() => (isWanted.value ? suggest(callables, text.value) : []));
const isOpen = computed(() => options.value.length > 0);

watch(options, () => (active.value = -1), { flush: 'sync' });
watch(active, (index) => document.getElementById(`${id}-${index}`)?.scrollIntoView({ block: 'nearest' }));

function onInput({ target }: Event): void {
  const { value } = target as HTMLInputElement;
  text.value = value;
  isWanted.value = !callables.some(({ type }) => type === value);
}

function pick(callable: Callable): void {
  isWanted.value = false;
  emit('pick', callable);
}

function onKey(event: KeyboardEvent): void {
  if (event.isComposing) return;
  const count = options.value.length;
  if (event.key === 'ArrowDown' || event.key === 'ArrowUp') {
    if (!isOpen.value) isWanted.value = true;
    else
      active.value =
        event.key === 'ArrowDown' ? (active.value + 1) % count : (Math.max(active.value, 0) + count - 1) % count;
  } else if (event.key === 'Escape' && isOpen.value) isWanted.value = false;
  else if (event.key !== 'Enter') return;
  else if (isOpen.value) pick(options.value[Math.max(active.value, 0)]);
  else emit('submit');
  event.preventDefault();
  event.stopPropagation();
}

function focus(): void {
  input.value?.focus();
  input.value?.select();
  isWanted.value = text.value === '';
}

defineExpose({ focus });
</script>

<template>
  <div class="type-field">
    <input
      ref="input"
      class="field mono"
      type="text"
      role="combobox"
      aria-label="Type"
      aria-autocomplete="list"
      placeholder="Type"
      autocomplete="off"
      spellcheck="false"
      :value="text"
      :aria-expanded="isOpen"
      :aria-controls="isOpen ? id : undefined"
      :aria-activedescendant="active >= 0 ? `${id}-${active}` : undefined"
      @input="onInput"
      @keydown="onKey"
      @click="isWanted = true"
      @blur="isWanted = false"
    />
    <ul
      v-if="isOpen"
      :id
      class="floating type-options"
      role="listbox"
      aria-label="Types"
      tabindex="-1"
      @mousedown.prevent
    >
      <li
        v-for="(option, index) in options"
        :id="`${id}-${index}`"
        :key="`${option.kind}/${option.type}`"
        role="option"
        :aria-selected="index === active"
        @click="pick(option)"
      >
        <span class="mono ellipsis">{{ shorten(option.type) }}</span>
        {{ ' ' }}
        <span v-if="showKinds" class="badge">{{ option.kind }}</span>
      </li>
    </ul>
  </div>
</template>

<style>
.type-field {
  position: relative;
  display: flex;
  flex: 0 1 240px;
  min-width: 90px;
}

.type-field > input {
  width: 100%;
}

.type-options {
  position: absolute;
  top: 100%;
  width: max-content;
  min-width: 100%;
  max-width: 90vw;
  max-height: min(246px, 55vh);
  margin: 2px 0 0;
  padding: 3px 0;
}

.type-options > li {
  display: flex;
  align-items: center;
  justify-content: space-between;
  gap: 12px;
  height: var(--row);
  padding: 0 7px;
  cursor: default;
}

.type-options > li:hover {
  background: var(--hover);
}

.type-options > li[aria-selected='true'] {
  background: var(--selected);
}
</style>
