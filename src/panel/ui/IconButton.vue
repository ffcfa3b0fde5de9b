<script setup lang="ts">
import type { Component } from 'vue';

const { pressed = undefined } = defineProps<{
  /** The accessible name. */
  label: string;
  icon: Component;
  /** The tooltip, if it should say more than the label. */
  hint?: string;
  /** Makes it a toggle. */
  pressed?: boolean;
  /** Shows the label too, where the window is wide. */
  text?: boolean;
  /** Fits a row of a list. */
  small?: boolean;
}>();
</script>

<template>
  <button
    type="button"
    class="icon-button"
    :class="{ small }"
    :aria-label="label"
    :aria-pressed="pressed"
    :title="hint ?? label"
  >
    <component :is="icon" :size="small ? 13 : 15" :stroke-width="1.8" aria-hidden="true" />
    <span v-if="text" class="icon-button-text">{{ label }}</span>
  </button>
</template>

<style>
.icon-button {
  display: inline-flex;
  flex: none;
  align-items: center;
  justify-content: center;
  min-width: 24px;
  height: 24px;
  padding: 0 4px;
  border: 0;
  border-radius: 5px;
  background: none;
  color: var(--muted);
  white-space: nowrap;
}

.icon-button.small {
  min-width: 20px;
  height: 20px;
  padding: 0;
}

.icon-button:hover:enabled,
.icon-button[aria-expanded='true'][aria-haspopup] {
  background: var(--hover);
  color: var(--text);
}

.icon-button[aria-pressed='true'],
.icon-button[aria-pressed='true']:hover:enabled {
  background: var(--selected);
  color: var(--accent);
  box-shadow: inset 0 0 0 1px var(--accent);
}

.icon-button-text {
  padding: 0 2px 0 4px;
}

@media (width < 860px) {
  .icon-button-text {
    display: none;
  }
}
</style>
