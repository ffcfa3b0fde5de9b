<script setup lang="ts">
import { onMounted, useTemplateRef, watch } from 'vue';
import type { ValueTarget } from '../../core/contribution';
import { usePanel } from '../../core/panel';
import { editingOf, type EditMode } from './editing';
import LiteralField from '../../ui/forms/LiteralField.vue';
import MistakeLine from '../../ui/forms/MistakeLine.vue';
import { useEditForm } from './use-edit-form';

const { target, mode } = defineProps<{ target: ValueTarget; mode: EditMode }>();
const emit = defineEmits<{ close: [] }>();
const panel = usePanel();
const form = useEditForm(panel, target, mode, () => emit('close'));
const box = useTemplateRef('box');
editingOf(panel).cancelToggle();

function focus(): void {
  const first = box.value?.querySelector<HTMLElement>('textarea, button');
  first?.focus();
  if (first instanceof HTMLTextAreaElement) first.select();
  box.value?.scrollIntoView({ block: 'nearest' });
}
onMounted(focus);
watch(() => form.needsJump, focus, { flush: 'post' });
watch(
  () => form.mistake,
  () => box.value?.scrollIntoView({ block: 'nearest' }),
  { flush: 'post' },
);

/** Typed text is never thrown away by a stray click. */
function onFocusOut({ relatedTarget }: FocusEvent): void {
  const hasLeft = relatedTarget instanceof Node && !box.value?.contains(relatedTarget);
  if (hasLeft && form.isUntouched()) emit('close');
}
</script>

<template>
  <span class="value-editor">
    <span ref="box" class="value-editor-box" @keydown.esc.stop.prevent="emit('close')" @focusout="onFocusOut">
      <span v-if="form.needsJump" class="value-editor-offer">
        The app is at #{{ target.source.live?.status.position }}.
        <button type="button" class="link" @click="form.jump">
          Jump to #{{ target.at }} and {{ mode === 'remove' ? 'remove' : 'edit' }}
        </button>
      </span>
      <span v-else class="value-editor-fields">
        <LiteralField
          v-if="form.key !== undefined"
          v-model="form.key"
          label="Key"
          placeholder="Key"
          :mistake="form.mistake?.field === 'key' ? form.mistake : undefined"
          @submit="form.value === '' ? box?.querySelectorAll('textarea')[1].focus() : form.submit()"
        />
        <LiteralField
          v-if="form.value !== undefined"
          v-model="form.value"
          label="Value"
          :placeholder="form.placeholder"
          :mistake="form.mistake?.field === 'value' ? form.mistake : undefined"
          @submit="form.submit"
        />
      </span>
      <MistakeLine v-if="form.mistake" :mistake="form.mistake" />
    </span>
  </span>
</template>

<style>
/* The row keeps its height, and the box lies over the rows below. */
.value-editor {
  position: relative;
  flex: 1;
  min-width: 120px;
  height: var(--row);
}

.value-editor-box {
  position: absolute;
  z-index: 5;
  inset: -1px 0 auto;
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  border-radius: 4px;
  background: var(--raised);
  box-shadow: var(--shadow);
}

.value-editor-fields {
  display: flex;
  align-items: flex-start;
  gap: 2px;
}

.value-editor-fields > textarea + textarea {
  flex: 2;
}

.value-editor-offer,
.value-editor-box > .mistake {
  padding: 3px 6px;
  font: 12px/16px var(--sans);
  white-space: normal;
}
</style>
