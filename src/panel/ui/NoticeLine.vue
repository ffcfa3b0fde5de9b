<script setup lang="ts">
import { CircleAlert, Info, TriangleAlert, X } from '@lucide/vue';
import type { Action, Notice } from '../core/contribution';
import { usePanel } from '../core/panel';
import IconButton from './IconButton.vue';

const { tone = 'info' } = defineProps<{
  tone?: Notice['tone'];
  actions?: Action[];
  dismissible?: boolean;
  /** Keeps screen readers from announcing an error that belongs to the selected entry and is no news. */
  quiet?: boolean;
}>();
defineEmits<{ dismiss: [] }>();
const { messages } = usePanel();
const ICONS = { info: Info, warning: TriangleAlert, error: CircleAlert };
</script>

<template>
  <div class="notice" :class="tone" :role="tone === 'error' && !quiet ? 'alert' : 'note'">
    <component :is="ICONS[tone]" class="notice-icon" :size="14" aria-hidden="true" />
    <div class="notice-text">
      <slot />
      <template v-for="action in actions" :key="action.label">
        {{ ' ' }}
        <button
          type="button"
          class="link"
          :title="action.hint"
          :disabled="action.disabled"
          @click="messages.attempt(action.run)"
        >
          {{ action.label }}
        </button>
      </template>
    </div>
    <IconButton v-if="dismissible" small label="Dismiss" :icon="X" @click="$emit('dismiss')" />
  </div>
</template>

<style>
.notice {
  display: flex;
  flex: none;
  align-items: flex-start;
  gap: 6px;
  padding: 2px 4px 2px 8px;
  border-bottom: 1px solid var(--line);
  background: var(--tint);
}

.notice-icon {
  margin-top: 3px;
  color: var(--accent);
}

.notice-text {
  flex: 1;
  min-width: 0;
  padding: 2px 0;
  overflow-wrap: anywhere;
}

.notice-text .link {
  margin-left: 4px;
}

.notice.warning {
  background: var(--warning-fill);
}

.notice.warning .notice-icon {
  color: var(--warning);
}

.notice.error {
  background: var(--error-fill);
}

.notice.error .notice-icon {
  color: var(--error);
}
</style>
