<script setup lang="ts">
import { ChevronsDownUp, ChevronsUpDown } from '@lucide/vue';
import { computed, shallowRef, useId, useTemplateRef, watch } from 'vue';
import { toPath } from '../../../model/graph/path';
import type { Action } from '../../core/contribution';
import { usePanel } from '../../core/panel';
import { isMenuKey, menuAt } from '../menu';
import { useVirtualRows } from '../virtual-rows';
import RowActions from './RowActions.vue';
import { isOpen, type Branch, type TreeRow } from './tree-rows';
import type { TreeState } from './tree-state';
import TreeItem from './TreeItem.vue';
import { copyActions } from './value-actions';

const props = defineProps<{
  label: string;
  tree: TreeState;
  /** Groups of actions for a row, before those that every value has. */
  actions?: (row: TreeRow) => Action[][];
  /** The row that shows the slot `editor`. */
  editing?: Branch;
}>();
const emit = defineEmits<{ activate: [row: TreeRow]; valueClick: [row: TreeRow] }>();
const panel = usePanel();
const id = useId();
const scroller = useTemplateRef('scroller');
const virtual = useVirtualRows(scroller, () => props.tree.rows.length, { eager: 200 });
const hovered = shallowRef<Branch>();
let wasActive = false;

const activeIndex = computed(() => props.tree.rows.findIndex(({ branch }) => branch === props.tree.cursor.branch));
const shown = computed(() => virtual.indexes.map((index) => props.tree.rows[index]));
const rowId = ({ branch }: TreeRow): string => `${id}-${branch.id}`;
const activeId = computed(() =>
  virtual.indexes.includes(activeIndex.value) ? rowId(props.tree.rows[activeIndex.value]) : undefined,
);

watch([() => props.tree.cursor.reveals, () => virtual.viewport], ([reveals], [before]) => {
  if (activeIndex.value >= 0 && (reveals !== before || props.editing)) virtual.show(activeIndex.value);
});

function groupsFor(row: TreeRow): Action[][] {
  const branching: Action[] = [
    { label: 'Expand all', icon: ChevronsUpDown, run: () => props.tree.expandAll([row]) },
    { label: 'Collapse all', icon: ChevronsDownUp, run: () => props.tree.collapseAll([row]) },
  ];
  if (row.page) return [branching];
  const own = row.liveUnder ? [] : (props.actions?.(row) ?? []);
  return [...own, copyActions(panel, row.value, row.at, toPath(row.path)), row.expandable ? branching : []];
}

function toggle(row: TreeRow, all = false): void {
  if (!all) props.tree.setOpen(row, !isOpen(row));
  else if (isOpen(row)) props.tree.collapseAll([row]);
  else props.tree.expandAll([row]);
}

function onPress(row: TreeRow): void {
  wasActive = row.branch === props.tree.cursor.branch;
}

/** A click opens a row, but closes only one that was picked before, so that picking a row hides nothing. */
function onClick(row: TreeRow, event: MouseEvent): void {
  if (row.branch === props.editing || event.detail > 1) return;
  if (row.branch !== props.tree.cursor.branch) props.tree.moveTo(row);
  if (row.expandable && (wasActive || !isOpen(row))) toggle(row, event.altKey);
  else if ((event.target as Element).closest('.tree-value')) emit('valueClick', row);
}

function onFocus(row: TreeRow): void {
  props.tree.moveTo(row);
  // Rows come and go as the tree scrolls, so the focus stays on the tree.
  focus();
}

/** A window without the system's focus sends no focus events, so a row can still hold the focus. */
function onRowKey(row: TreeRow, event: KeyboardEvent): void {
  onFocus(row);
  onKey(event);
}

function onKey(event: KeyboardEvent): void {
  const { tree } = props;
  const row: TreeRow | undefined = tree.rows[activeIndex.value];
  const next = virtual.rowAfter(event, activeIndex.value);
  if (next !== undefined) tree.moveTo(tree.rows[next]);
  else if (!row || event.ctrlKey || event.metaKey || event.altKey) return;
  else if (event.key === 'ArrowRight' && row.expandable) {
    if (!isOpen(row)) toggle(row);
    else tree.moveTo(tree.rows[activeIndex.value + 1] ?? row);
  } else if (event.key === 'ArrowLeft') {
    if (isOpen(row)) toggle(row);
    else if (row.parent && row.depth > 0) tree.moveTo(row.parent);
  } else if (event.key === '*') tree.expandAll([row]);
  else if (event.key === ' ' || (event.key === 'Enter' && row.expandable)) {
    if (row.expandable) toggle(row);
    else emit('valueClick', row);
  } else if (event.key === 'Enter' || event.key === 'F2') emit('activate', row);
  else if (isMenuKey(event)) {
    const anchor = document.getElementById(rowId(row))?.querySelector('.twisty') ?? (event.target as Element);
    panel.menu.value = menuAt(anchor, groupsFor(row));
  } else return;
  event.preventDefault();
}

function openMenu(row: TreeRow, event: MouseEvent): void {
  if (row.branch === props.editing) return;
  event.preventDefault();
  panel.menu.value = menuAt(event, groupsFor(row));
}

function focus(): void {
  scroller.value?.focus({ preventScroll: true });
}

function enterByKeyboard(): void {
  const first = props.tree.rows[0];
  if (activeIndex.value < 0 && first && scroller.value?.matches(':focus-visible')) props.tree.moveTo(first);
}

defineExpose({ focus });
</script>

<template>
  <div
    ref="scroller"
    class="tree"
    role="tree"
    tabindex="0"
    :aria-label="label"
    :aria-activedescendant="activeId"
    @keydown.self="onKey"
    @focus="enterByKeyboard"
    @pointerleave="hovered = undefined"
  >
    <div role="presentation" :style="virtual.style">
      <TreeItem
        v-for="row in shown"
        :id="rowId(row)"
        :key="row.branch.id"
        :row
        :open="isOpen(row)"
        :active="row.branch === tree.cursor.branch"
        @toggle="toggle(row, $event.altKey)"
        @pointerenter="hovered = row.branch"
        @pointerdown="onPress(row)"
        @focus="onFocus(row)"
        @keydown.self="onRowKey(row, $event)"
        @click="onClick(row, $event)"
        @dblclick="row.branch !== editing && emit('activate', row)"
        @contextmenu="openMenu(row, $event)"
      >
        <template v-if="row.branch === editing" #editor><slot name="editor" :row /></template>
        <slot name="after" :row />
        <RowActions v-if="row.branch === (hovered ?? tree.cursor.branch)" :groups="() => groupsFor(row)" />
      </TreeItem>
    </div>
  </div>
</template>

<style>
.tree {
  min-height: 0;
  overflow: hidden auto;
  overflow-anchor: none;
}

.tree[aria-activedescendant]:focus-visible {
  outline: none;
}

.tree:focus-visible .tree-item.active {
  box-shadow: inset 0 0 0 1px var(--accent);
}
</style>
