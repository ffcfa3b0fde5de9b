<script setup lang="ts">
import { useTemplateRef, watch } from 'vue';
import { usePanel } from '../core/panel';

const { messages } = usePanel();
const toast = useTemplateRef('toast');

// As a popover, it shows above an open dialog too.
watch(toast, (element) => element?.showPopover());
</script>

<template>
  <div aria-live="polite">
    <div v-if="messages.toast" ref="toast" :key="messages.toast" class="toast" popover="manual">
      {{ messages.toast }}
    </div>
  </div>
</template>

<style>
.toast {
  inset: auto 8px 38px;
  max-width: calc(100vw - 16px);
  margin: 0 auto;
  padding: 5px 12px;
  border: 0;
  border-radius: 6px;
  background: var(--text);
  color: var(--background);
  overflow-wrap: anywhere;
  pointer-events: none;
}

@media (width < 720px) {
  .toast {
    bottom: 64px;
  }
}
</style>
