<script setup lang="ts">
import { X } from '@lucide/vue';
import { useTemplateRef, type Component } from 'vue';
import IconButton from './IconButton.vue';

defineProps<{ label: string; icon: Component }>();
const emit = defineEmits<{ leave: [] }>();
const text = defineModel<string>({ required: true });
const input = useTemplateRef('input');

function erase(event: Event): void {
  // With nothing to erase, Escape belongs to DevTools.
  if (!text.value) return;
  event.stopPropagation();
  event.preventDefault();
  text.value = '';
  input.value?.focus();
}
</script>

<template>
  <div class="search-field">
    <component :is="icon" :size="13" aria-hidden="true" />
    <input
      ref="input"
      v-model="text"
      type="search"
      spellcheck="false"
      autocomplete="off"
      :aria-label="label"
      :placeholder="label"
      @keydown.esc="erase"
      @keydown.down.prevent="emit('leave')"
    />
    <IconButton v-if="text" small label="Erase the text" :icon="X" tabindex="-1" @click="erase" />
    <slot />
  </div>
</template>

<style>
.search-field {
  display: flex;
  flex: 1;
  align-items: center;
  gap: 2px;
  min-width: 90px;
  height: 22px;
  padding: 0 3px 0 7px;
  border-radius: 11px;
  background: var(--hover);
  color: var(--muted);
  white-space: nowrap;
}

.search-field:has(> input:focus) {
  background: var(--background);
  box-shadow: inset 0 0 0 1.5px var(--accent);
}

.search-field > input {
  flex: 1;
  width: 0;
  padding: 0 3px;
  border: 0;
  outline: none;
  background: none;
  color: var(--text);
  text-overflow: ellipsis;
}

.search-field > input::-webkit-search-cancel-button {
  display: none;
}

.search-field .icon-button {
  min-width: 20px;
  height: 20px;
  padding: 0;
  border-radius: 10px;
}
</style>
