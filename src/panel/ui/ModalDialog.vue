<script setup lang="ts">
import { X } from '@lucide/vue';
import { onBeforeUnmount, onMounted, useId, useTemplateRef } from 'vue';
import IconButton from './IconButton.vue';

/** The dialog is open for as long as it is mounted. An element with `autofocus` gets the focus. */
const { width = 460 } = defineProps<{ title: string; width?: number }>();
const emit = defineEmits<{ close: [] }>();
const dialog = useTemplateRef('dialog');
const body = useTemplateRef('body');
const titleId = useId();

onMounted(() => {
  dialog.value?.showModal();
  if (!dialog.value?.querySelector('[autofocus]')) body.value?.focus();
});
// Closing gives the focus back; removing the element does not.
onBeforeUnmount(() => dialog.value?.close());
</script>

<template>
  <dialog
    ref="dialog"
    class="dialog"
    :style="{ width: `${width}px` }"
    :aria-labelledby="titleId"
    @cancel.self.prevent="emit('close')"
    @keydown.esc.stop.prevent="emit('close')"
    @pointerdown.self="emit('close')"
  >
    <div class="dialog-heading">
      <h2 :id="titleId" class="ellipsis">{{ title }}</h2>
      <IconButton label="Close" :icon="X" @click="emit('close')" />
    </div>
    <div ref="body" class="dialog-body" tabindex="0" role="group" :aria-labelledby="titleId"><slot /></div>
    <div v-if="$slots.footer" class="dialog-footer"><slot name="footer" /></div>
  </dialog>
</template>

<style>
.dialog[open] {
  display: flex;
  flex-direction: column;
  max-width: calc(100vw - 16px);
  max-height: calc(100vh - 16px);
  padding: 0;
  border: 0;
  border-radius: 8px;
  background: var(--background);
  color: inherit;
  box-shadow: var(--shadow);
}

.dialog::backdrop {
  background: rgb(0 0 0 / 30%);
}

.dialog-heading,
.dialog-footer {
  display: flex;
  flex: none;
  align-items: center;
  gap: 8px;
}

.dialog-heading {
  justify-content: space-between;
  padding: 5px 6px 5px 14px;
  border-bottom: 1px solid var(--line);
  font-size: 13px;
}

.dialog-body {
  min-height: 0;
  padding: 12px 14px;
  overflow: auto;
  outline: none;
}

.dialog-footer {
  justify-content: flex-end;
  padding: 6px 14px;
  border-top: 1px solid var(--line);
}
</style>
