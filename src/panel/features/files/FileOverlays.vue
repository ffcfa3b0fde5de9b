<script setup lang="ts">
import { usePanel } from '../../core/panel';
import { useDropAndPaste } from './drop-and-paste';
import LoadDialog from './LoadDialog.vue';
import { filesOf } from './state';
import TestDialog from './TestDialog.vue';

const panel = usePanel();
const { loading, testing } = filesOf(panel);
const isDragging = useDropAndPaste(panel);
</script>

<template>
  <div v-if="isDragging" class="drop-zone">Drop to import</div>
  <LoadDialog v-if="loading" v-bind="loading" @close="loading = undefined" />
  <TestDialog v-if="testing" v-bind="testing" @close="testing = undefined" />
</template>

<style>
.drop-zone {
  position: fixed;
  inset: 4px;
  z-index: 40;
  display: grid;
  place-items: center;
  border: 2px dashed var(--accent);
  border-radius: 8px;
  background: color-mix(in srgb, var(--tint) 92%, transparent);
  color: var(--accent);
  font-size: 14px;
  pointer-events: none;
}
</style>
