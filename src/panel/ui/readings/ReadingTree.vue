<script setup lang="ts">
import { computed } from 'vue';
import type { Action } from '../../core/contribution';
import { usePanel } from '../../core/panel';
import { shorten } from '../format';
import { Branch, seedRow, type TreeRow } from '../values/tree-rows';
import { useTreeState } from '../values/tree-state';
import TreeView from '../values/TreeView.vue';
import type { ReadingGroup, ReadingRow } from './reading-rows';

/** A longer tree scrolls by itself, so that it renders only the rows in view. */
const MAX_UNSCROLLED = 200;

const { group } = defineProps<{ group: ReadingGroup; actions?: (row: TreeRow) => Action[][] }>();
const panel = usePanel();
const root = new Branch();
const byBranch = computed(() => new Map(group.rows.map((row) => [root.child(row.id), row])));
const tree = useTreeState(panel, (options) =>
  [...byBranch.value].map(([branch, { label, value }], index) => ({
    ...seedRow({ branch, label, value, path: undefined, at: 0 }, options),
    position: index + 1,
    siblings: group.rows.length,
  })),
);
const readingOf = ({ branch }: TreeRow): ReadingRow | undefined => byBranch.value.get(branch);
const activate = (row: TreeRow) => panel.messages.attempt(() => readingOf(row)?.activate());
</script>

<template>
  <h3 class="reading-title ellipsis" :title="shorten(group.title, 1000)">
    <bdi>{{ shorten(group.title) }}</bdi>
  </h3>
  <TreeView
    :class="{ 'long-reading-tree': tree.rows.length > MAX_UNSCROLLED }"
    :label="shorten(group.title)"
    :tree
    :actions="(row) => [readingOf(row)?.actions ?? [], ...(actions?.(row) ?? [])]"
    @activate="activate"
    @value-click="activate"
  >
    <template #after="{ row }">
      <span v-if="readingOf(row)?.threw" class="badge threw" data-text="threw" title="It threw this error" />
      <span v-for="badge in readingOf(row)?.badges" :key="badge" class="badge" :data-text="badge" />
      <button
        v-if="readingOf(row)?.link"
        type="button"
        class="link reading-link"
        tabindex="-1"
        :aria-label="readingOf(row)?.link?.label"
        @click.stop="panel.messages.attempt(() => readingOf(row)?.link?.run())"
      />
    </template>
  </TreeView>
</template>

<style>
.reading-title {
  padding: 7px 10px 1px;
}

.long-reading-tree {
  max-height: 100vh;
}

.badge.threw {
  border-color: transparent;
  background: var(--error-fill);
  color: var(--error);
}

.reading-link {
  flex: none;
  margin-left: 6px;
}

/* Its words are no part of the row's text. */
.reading-link::after {
  content: attr(aria-label);
}
</style>
