<script setup lang="ts">
import { computed, useTemplateRef, watch } from 'vue';
import type { Mistake } from './mistake';

const MAX_ROWS = 8;

const { mistake } = defineProps<{ label: string; mistake?: Mistake }>();
const emit = defineEmits<{ submit: [] }>();
const text = defineModel<string>({ required: true });
const field = useTemplateRef('field');
const rows = computed(() => text.value.split('\n', MAX_ROWS).length);

watch(
  () => mistake?.range,
  (range) => {
    if (!range) return;
    field.value?.focus();
    field.value?.setSelectionRange(...range);
  },
);

function onEnter(event: KeyboardEvent): void {
  if (event.shiftKey || event.isComposing) return;
  event.preventDefault();
  emit('submit');
}
</script>

<template>
  <textarea
    ref="field"
    v-model="text"
    class="field mono literal-field"
    spellcheck="false"
    autocapitalize="off"
    title="Enter applies. Shift+Enter starts a new line"
    :rows
    :aria-label="label"
    :aria-invalid="!!mistake?.range"
    @keydown.enter="onEnter"
  />
</template>

<style>
.literal-field {
  flex: 1;
  resize: none;
  white-space: pre-wrap;
}

@supports (field-sizing: content) {
  .literal-field {
    max-height: min(134px, 45vh);
    field-sizing: content;
  }
}
</style>
