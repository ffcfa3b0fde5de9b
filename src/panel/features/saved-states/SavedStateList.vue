<script setup lang="ts">
import { Trash2 } from '@lucide/vue';
import { formatCount } from '../../ui/format';
import IconButton from '../../ui/IconButton.vue';
import { traitsOf } from '../../../model/libraries';
import type { SavedState } from './saved-states';

defineProps<{ states: SavedState[]; showSite?: boolean }>();
defineEmits<{ delete: [state: SavedState] }>();

function details({ time, size }: SavedState): string {
  const date = new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  return `${date} · ${formatCount(Math.ceil(size / 1024))} KB`;
}
</script>

<template>
  <ul class="saved-states" aria-label="Saved states">
    <li v-for="state in states" :key="JSON.stringify([state.origin, state.library, state.name])">
      <div>
        <div class="ellipsis" :title="state.name">
          <bdi>{{ state.name }}</bdi>
        </div>
        <div class="muted">
          <template v-if="showSite">{{ state.origin }} · {{ traitsOf(state.library).name }} · </template>
          {{ details(state) }}
        </div>
      </div>
      <slot :state />
      <IconButton :label="`Delete ${state.name}`" :icon="Trash2" @click="$emit('delete', state)" />
    </li>
  </ul>
</template>

<style>
.saved-states {
  margin: 0;
  padding: 0;
}

.saved-states > li {
  display: flex;
  align-items: center;
  gap: 6px;
  padding: 3px 0;
  border-top: 1px solid var(--faint-line);
}

.saved-states > li > div {
  flex: 1;
  min-width: 0;
}

.saved-states .muted {
  font-size: 11px;
  overflow-wrap: anywhere;
}
</style>
