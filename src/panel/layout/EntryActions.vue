<script setup lang="ts">
import { computed } from 'vue';
import type { Entry } from '../../model/history/entry';
import { usePanel } from '../core/panel';
import type { Source } from '../core/source';
import MenuButton from '../ui/MenuButton.vue';

const { source, entry } = defineProps<{ source: Source; entry: Entry }>();
const { actionGroups, messages } = usePanel();
const groups = computed(() => actionGroups(({ entryActions }) => entryActions?.(entry, source)));
// The panel's own "Jump here" comes first in the menu and last here, where it keeps one place for every entry.
const primary = computed(() => groups.value.toReversed().flatMap((group) => group.filter((action) => action.primary)));
</script>

<template>
  <div class="entry-actions">
    <button
      v-for="action in primary"
      :key="action.label"
      type="button"
      class="button"
      :title="action.hint"
      :disabled="action.disabled"
      :aria-pressed="action.checked"
      @click="messages.attempt(action.run)"
    >
      {{ action.label }}
    </button>
    <MenuButton label="Actions for this entry" :groups="() => groups" />
  </div>
</template>

<style>
.entry-actions {
  display: flex;
  grid-area: actions;
  align-items: center;
  gap: 3px;
  padding-right: 3px;
}

.entry-actions > [aria-pressed='true'] {
  border-color: var(--accent);
  background: var(--selected);
}
</style>
