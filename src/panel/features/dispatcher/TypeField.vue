<script setup lang="ts">
// This combobox is built from reka-ui's Listbox. Its Combobox and Autocomplete put `aria-hidden` on the rest of the
// panel while their list is open, which would hide "Payload" and "Run" from screen readers and scripts.
import { ListboxContent, ListboxFilter, ListboxItem, ListboxRoot } from 'reka-ui';
import { computed, shallowRef, useId, useTemplateRef, watch } from 'vue';
import { shorten } from '../../ui/format';
import { suggest, type Callable } from '../../../editing/calls';

const { callables } = defineProps<{ callables: readonly Callable[]; showKinds: boolean }>();
const emit = defineEmits<{ pick: [callable: Callable]; submit: [] }>();
const text = defineModel<string>({ required: true });
const id = useId();
const input = useTemplateRef('input');
const listbox = useTemplateRef('listbox');
const isWanted = shallowRef(false);
const options = computed(() => (isWanted.value ? suggest(callables, text.value) : []));
const isOpen = computed(() => options.value.length > 0);
const optionId = (index: number): string => `${id}-${index}`;
const isHighlighted = (index: number): boolean => listbox.value?.highlightedElement?.id === optionId(index);

watch(options, () => listbox.value && (listbox.value.highlightedElement = null));

function onInput({ target }: Event): void {
  const { value } = target as HTMLInputElement;
  text.value = value;
  isWanted.value = !callables.some(({ type }) => type === value);
}

function pick(callable: Callable): void {
  isWanted.value = false;
  emit('pick', callable);
}

/** Opens and closes the list, and acts on Enter. reka-ui moves the highlight, and picks a highlighted type. */
function onKey(event: KeyboardEvent): void {
  if (event.isComposing) return;
  if (event.key === 'ArrowDown' || event.key === 'ArrowUp') isWanted.value = true;
  else if (event.key === 'Escape' && isOpen.value) isWanted.value = false;
  else if (event.key !== 'Enter') return;
  else if (isOpen.value) pick(options.value.find((_, index) => isHighlighted(index)) ?? options.value[0]);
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
  <!-- reka-ui must not see typing, Home or End: it would highlight a type, and keep the caret from moving. -->
  <ListboxRoot
    ref="listbox"
    class="type-field"
    loop
    @input.capture.stop="onInput"
    @keydown.home.end.capture.stop
    @keydown="onKey"
  >
    <ListboxFilter :model-value="text" as-child>
      <input
        ref="input"
        class="field mono"
        role="combobox"
        aria-label="Type"
        aria-autocomplete="list"
        placeholder="Type"
        autocomplete="off"
        spellcheck="false"
        :aria-expanded="isOpen"
        :aria-controls="isOpen ? id : undefined"
        @click="isWanted = true"
        @blur="isWanted = false"
      />
    </ListboxFilter>
    <ListboxContent v-if="isOpen" :id as="ul" class="floating type-options" aria-label="Types" @mousedown.prevent>
      <!-- Items are slow to mount, so they are reused. Their slots are memoised, and so must read `options`. -->
      <ListboxItem
        v-for="(_, index) in options"
        :key="index"
        :value="index"
        as-child
        @select.prevent="pick(options[index])"
      >
        <li :id="optionId(index)" :aria-selected="isHighlighted(index)">
          <span class="mono ellipsis">{{ shorten(options[index].type) }}</span>
          {{ ' ' }}
          <span v-if="showKinds" class="badge">{{ options[index].kind }}</span>
        </li>
      </ListboxItem>
    </ListboxContent>
  </ListboxRoot>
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
