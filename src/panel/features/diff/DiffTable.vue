<script setup lang="ts">
import { computed, nextTick, shallowReactive, shallowRef, useTemplateRef, watch } from 'vue';
import type { Difference } from '../../../model/diff/diff';
import { usePanel } from '../../core/panel';
import type { Source } from '../../core/source';
import { isMenuKey, menuAt } from '../../ui/menu';
import { ROW_HEIGHT } from '../../ui/row-window';
import { useVirtualRows } from '../../ui/virtual-rows';
import RowActions from '../../ui/values/RowActions.vue';
import { diffActions } from './diff-actions';
import { canOpen, diffRows, type DiffRow } from './diff-rows';
import DiffLine from './DiffLine.vue';

const props = defineProps<{
  source: Source;
  differences: Difference[];
  extra: DiffRow[];
  /** The entry or range that the diff belongs to. When this changes, the table starts over. */
  subject: unknown;
}>();
const panel = usePanel();
const open = shallowReactive(new Set<string>());
const rows = computed(() => diffRows(props.differences, props.extra, open));
const scroller = useTemplateRef('scroller');
const virtual = useVirtualRows(scroller, () => rows.value.length, { eager: 100, header: ROW_HEIGHT });
const active = shallowRef<number>();
const hovered = shallowRef<number>();
const tabStop = computed(() => (virtual.indexes.includes(active.value ?? -1) ? active.value : virtual.indexes[0]));
const groupsFor = (index: number) => diffActions(panel, props.source, rows.value[index]);

watch(
  () => props.subject,
  () => {
    open.clear();
    active.value = undefined;
    virtual.scrollTo(0);
  },
);

function toggle(row: DiffRow): void {
  if (!open.delete(row.id) && canOpen(row)) open.add(row.id);
}

/** Dragging over a value selects its text, and opens nothing. */
function onClick(row: DiffRow): void {
  if (getSelection()?.isCollapsed !== false) toggle(row);
}

async function moveTo(index: number): Promise<void> {
  active.value = index;
  if (virtual.isVirtual) virtual.show(index);
  await nextTick();
  scroller.value?.querySelector<HTMLElement>('[tabindex="0"]')?.focus({ preventScroll: virtual.isVirtual });
}

function onKey(index: number, event: KeyboardEvent): void {
  const row = rows.value[index];
  const next = virtual.rowAfter(event, index);
  if (next !== undefined) void moveTo(next);
  else if (event.ctrlKey || event.metaKey || event.altKey) return;
  else if (['Enter', ' ', open.has(row.id) ? 'ArrowLeft' : 'ArrowRight'].includes(event.key)) toggle(row);
  else if (event.key === 'ArrowLeft' && row.depth > 0)
    void moveTo(rows.value.findLastIndex(({ depth }, above) => above < index && depth < row.depth));
  else if (isMenuKey(event)) panel.menu.value = menuAt(event.currentTarget as Element, groupsFor(index));
  else return;
  event.preventDefault();
}
</script>

<template>
  <div
    ref="scroller"
    class="diff"
    :class="{ scroller: rows.length > 0, dense: virtual.isVirtual }"
    @pointerleave="hovered = undefined"
  >
    <!-- The roles are spelled out because the grid layout would take the native ones away. -->
    <table role="table" aria-label="Changes" :aria-rowcount="rows.length + 1">
      <thead role="rowgroup">
        <tr role="row" class="diff-row" aria-rowindex="1">
          <th role="columnheader" class="diff-path">Path</th>
          <th role="columnheader">Before</th>
          <th role="columnheader">After</th>
          <th role="columnheader" class="visually-hidden">Notes</th>
        </tr>
      </thead>
      <tbody role="rowgroup" :style="virtual.style">
        <DiffLine
          v-for="index in virtual.indexes"
          :key="rows[index].id"
          :row="rows[index]"
          :open="open.has(rows[index].id)"
          :dense="virtual.isVirtual"
          :vue="source.live?.info.vue"
          :aria-rowindex="index + 2"
          :tabindex="index === tabStop ? 0 : -1"
          @toggle="toggle(rows[index])"
          @click="onClick(rows[index])"
          @focus="active = index"
          @pointerenter="hovered = index"
          @keydown="onKey(index, $event)"
          @contextmenu.prevent="panel.menu.value = menuAt($event, groupsFor(index))"
        >
          <RowActions v-if="index === (hovered ?? active)" :groups="() => groupsFor(index)" />
        </DiffLine>
      </tbody>
    </table>
  </div>
</template>

<style>
.diff {
  scroll-padding-top: var(--row);
}

.diff.scroller {
  min-height: var(--row);
}

.diff :is(table, thead, tbody) {
  display: block;
}

.diff thead {
  position: sticky;
  top: 0;
  z-index: 1;
  height: var(--row);
  background: var(--surface);
}

.diff thead .diff-row > th {
  padding-block: 2px;
  color: var(--muted);
  font-size: 11px;
  font-weight: 500;
}
</style>
