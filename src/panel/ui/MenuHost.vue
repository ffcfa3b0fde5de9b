<script setup lang="ts">
import { Check } from '@lucide/vue';
import {
  DropdownMenuCheckboxItem,
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuRoot,
  DropdownMenuSeparator,
} from 'reka-ui';
import { computed, watch } from 'vue';
import type { Action } from '../core/contribution';
import { usePanel } from '../core/panel';

const { menu, messages } = usePanel();
let opener: Element | null = null;

const anchor = computed(() => {
  const { x = 0, y = 0 } = menu.value ?? {};
  return { getBoundingClientRect: () => new DOMRect(x, y) };
});

watch(menu, (now, before) => now && !before && (opener = document.activeElement), { flush: 'sync' });

/**
 * Closes the menu and gives the focus back. reka-ui can return the focus only to a trigger button of its own, which
 * this shared menu lacks, and would do so too late for an action that moves the focus or opens a dialog.
 */
function leave(): void {
  menu.value = undefined;
  if (opener instanceof HTMLElement) opener.focus({ preventScroll: true });
}

function choose(action: Action): void {
  leave();
  void messages.attempt(action.run);
}
</script>

<template>
  <DropdownMenuRoot v-if="menu" open :modal="false" @update:open="menu = undefined">
    <!-- A menu can open under the pointer, and reka-ui would take the release of that press for a choice. -->
    <DropdownMenuContent
      class="floating menu"
      aria-label="Actions"
      align="start"
      loop
      prioritize-position
      :reference="anchor"
      :collision-padding="4"
      @close-auto-focus.prevent
      @keydown.esc.stop.prevent="leave"
      @keydown.tab.prevent="leave"
      @contextmenu.prevent
      @pointerup.capture.prevent
    >
      <template v-for="(group, index) in menu.groups" :key="index">
        <DropdownMenuSeparator v-if="index > 0" class="menu-line" />
        <component
          :is="action.checked === undefined ? DropdownMenuItem : DropdownMenuCheckboxItem"
          v-for="action in group"
          :key="action.label"
          class="menu-item"
          :model-value="action.checked"
          :disabled="action.disabled"
          :title="action.hint"
          @select="choose(action)"
        >
          <span class="menu-icon">
            <component :is="action.checked ? Check : action.icon" v-if="action.checked ?? action.icon" :size="14" />
          </span>
          <span class="ellipsis">{{ action.label }}</span>
        </component>
      </template>
    </DropdownMenuContent>
  </DropdownMenuRoot>
</template>

<style>
.menu {
  min-width: 170px;
  max-width: min(360px, 100vw - 8px);
  max-height: calc(100vh - 8px);
  padding: 4px 0;
}

.menu-item {
  display: flex;
  align-items: center;
  gap: 8px;
  height: 24px;
  padding: 0 14px 0 10px;
  outline: none;
  cursor: default;
}

.menu-item[data-highlighted] {
  background: var(--selected);
}

.menu-item[data-disabled] {
  opacity: 0.5;
}

.menu-icon {
  display: flex;
  flex: 0 0 14px;
  color: var(--muted);
}

.menu-line {
  margin: 4px 0;
  border-top: 1px solid var(--line);
}
</style>
