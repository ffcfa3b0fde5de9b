<script setup lang="ts">
import { ChevronsDownUp, ChevronsUpDown, LocateFixed, Search } from '@lucide/vue';
import { computed, onMounted, shallowRef, useTemplateRef, watch } from 'vue';
import type { Entry } from '../../../model/history/entry';
import { toPath } from '../../../model/graph/path';
import type { Action, ValueTarget } from '../../core/contribution';
import { usePanel } from '../../core/panel';
import type { Source } from '../../core/source';
import EmptyState from '../../ui/EmptyState.vue';
import { plural } from '../../ui/format';
import IconButton from '../../ui/IconButton.vue';
import MenuButton from '../../ui/MenuButton.vue';
import SearchField from '../../ui/SearchField.vue';
import { copyActions } from '../../ui/values/value-actions';
import { useStateTrees } from './state-trees';
import StateTree, { type OpenEditor } from './StateTree.vue';

const MAX_REVEALED = 50;

const { source, entry } = defineProps<{ source: Source; entry: Entry }>();
const panel = usePanel();
const trees = useStateTrees(panel, source, () => entry.number);
const { main, pinned, root, changes, query, found, isSearching } = trees;
const mainView = useTemplateRef('mainView');
const edit = shallowRef<OpenEditor>();
const topRows = () => main.rows.filter(({ depth }) => depth === 0);

const tally = computed(() => {
  if (!found.value) return isSearching.value ? 'Searching…' : '';
  return `${found.value.isCut ? 'First ' : ''}${plural(found.value.count, 'match', 'matches')}`;
});

function rootActions(): Action[][] {
  const { value, at } = root.value;
  const target: ValueTarget = { source, path: [], value, at, where: 'state' };
  return [...panel.actionGroups(({ valueActions }) => valueActions?.(target)), copyActions(panel, value, at, [])];
}

function revealChanges(): void {
  query.value = '';
  // Backwards, to end on the first.
  for (const { kind, path } of changes.value.slice(0, MAX_REVEALED).reverse())
    main.reveal(root.value, toPath(kind === 'removed' ? path?.parent : path));
  mainView.value?.focus();
}

function takeRequest(): void {
  const { request } = panel.stateView;
  if (!request) return;
  panel.stateView.request = undefined;
  let row = main.reveal(root.value, request.path);
  if (!row && query.value) {
    query.value = '';
    row = main.reveal(root.value, request.path);
  }
  mainView.value?.focus();
  if (row && request.mode) mainView.value?.startEdit(row, request.mode);
}
onMounted(takeRequest);
watch(() => panel.stateView.request, takeRequest);

/** The root has no row of its own, so its editor goes above the tree. */
const rootEditor = computed(() =>
  edit.value?.branch === root.value.branch && root.value.expandable
    ? panel.contributions.find(({ editor }) => editor)?.editor
    : undefined,
);
</script>

<template>
  <div class="bar">
    <SearchField id="state-search" v-model="query" label="Search state" :icon="Search" @leave="mainView?.focus()">
      <span class="filter-count" aria-live="polite">{{ tally }}</span>
    </SearchField>
    <IconButton label="Show what changed" :icon="LocateFixed" :disabled="changes.length === 0" @click="revealChanges" />
    <IconButton label="Expand all" :icon="ChevronsUpDown" @click="main.expandAll(topRows())" />
    <IconButton label="Collapse all" :icon="ChevronsDownUp" @click="main.collapseAll(topRows())" />
    <MenuButton label="Actions for the whole state" :groups="rootActions" />
  </div>
  <StateTree
    v-if="pinned.rows.length > 0"
    v-model:edit="edit"
    class="pinned-tree"
    label="Pinned"
    :source
    :tree="pinned"
    :trees
  />
  <div v-if="rootEditor && edit" class="bar mono">
    <component :is="rootEditor.component" :target="edit.target" :mode="edit.mode" @close="edit = undefined" />
  </div>
  <StateTree
    v-show="main.rows.length > 0"
    ref="mainView"
    v-model:edit="edit"
    class="state-tree"
    label="State"
    :source
    :tree="main"
    :trees
  />
  <EmptyState v-if="main.rows.length === 0" title="No key or value matches">
    <p>The search covers the state just after #{{ entry.number }}.</p>
  </EmptyState>
</template>

<style>
.state-tree {
  flex: 1;
  min-height: var(--row);
}

.pinned-tree {
  flex: none;
  max-height: 40%;
  border-bottom: 1px solid var(--line);
  background: var(--surface);
}
</style>
