<script setup lang="ts">
import { ArrowDownToLine } from '@lucide/vue';
import { computed, useTemplateRef } from 'vue';
import { usePanel } from '../../core/panel';
import type { Source } from '../../core/source';
import EmptyState from '../../ui/EmptyState.vue';
import { plural } from '../../ui/format';
import IconButton from '../../ui/IconButton.vue';
import { isMenuKey, menuAt } from '../../ui/menu';
import { useVirtualRows } from '../../ui/virtual-rows';
import { rowView, type RowView } from './row-view';
import { useTimelineScroll } from './timeline-scroll';
import TimelineRow from './TimelineRow.vue';

const { source } = defineProps<{ source: Source }>();
const panel = usePanel();
const { rows, selection, controls, contributions, actionGroups } = panel;
const scroller = useTemplateRef('scroller');
const virtual = useVirtualRows(scroller, () => rows.count, { eager: 50 });
const isAway = useTimelineScroll(panel, virtual, () => source.first);

const shown = computed(() => {
  void source.revision;
  return virtual.indexes.flatMap((index) => {
    const view = rowView(panel, source, index);
    return view ? { index, view } : [];
  });
});

/** The row that stands for an entry: its own, or that of the closed run which holds it. */
function rowOf(number: number | undefined): number | undefined {
  const run = number === undefined ? undefined : rows.runOf(number);
  return run && !run.open ? run.members.at(-1) : number;
}
const focused = computed(() => rowOf(selection.focus));
const current = computed(() => rowOf(source.live?.status.at));
const activeId = computed(() =>
  shown.value.some(({ view }) => view.number === focused.value) ? `entry-${focused.value}` : undefined,
);

function isSelected(number: number): boolean {
  const { range } = selection;
  return number === focused.value || (!!range && number >= range.first && number <= range.last);
}

function classesOf({ number, cause }: RowView): Record<string, boolean> {
  const { entry } = selection;
  const status = source.live?.status;
  return {
    focused: number === focused.value,
    related: !!entry && (cause === entry.number || number === entry.cause),
    later: !!status?.visiting && number > status.at,
  };
}

function pick(number: number, extend: boolean): void {
  if (extend) selection.extend(number);
  else selection.select(number);
}

function jump(number: number): void {
  if (source.live && !source.live.status.fault) void controls.jump(number);
}

function toggleRun(number: number): void {
  const run = rows.runOf(number);
  if (run) rows.toggle(run);
}

function openMenu(number: number, anchor: MouseEvent | Element): void {
  const entry = source.recording.log.get(number);
  if (!selection.range || !isSelected(number)) selection.select(number);
  panel.menu.value =
    entry &&
    menuAt(
      anchor,
      actionGroups(({ entryActions }) => entryActions?.(entry, source)),
    );
}

function moveSideways(number: number, isInward: boolean): void {
  const run = rows.runOf(number);
  if (run && run.open !== isInward) return rows.toggle(run);
  const relative = isInward
    ? source.recording.consequencesOf(number)[0]?.number
    : source.recording.log.get(number)?.cause;
  if (relative !== undefined) selection.select(relative);
}

function onKey(event: KeyboardEvent): void {
  const number = focused.value;
  if (number === undefined) return;
  const index = rows.indexFrom(number);
  // A selected entry that the filter hides lies between two rows.
  const next = virtual.rowAfter(
    event,
    rows.numberAt(index) !== number && event.key === 'ArrowDown' ? index - 1 : index,
  );
  if (next !== undefined) pick(rows.numberAt(next) ?? number, event.shiftKey);
  else if (event.ctrlKey || event.metaKey || event.altKey) return;
  else if (event.key === 'Enter') jump(number);
  else if (event.key === 'ArrowLeft' || event.key === 'ArrowRight') moveSideways(number, event.key === 'ArrowRight');
  else if (isMenuKey(event))
    openMenu(number, document.querySelector(`#entry-${number} .entry-label`) ?? (event.target as Element));
  else return;
  event.preventDefault();
}

/** Rows come and go as the list scrolls, so the focus stays on the list. */
function focus(): void {
  scroller.value?.focus({ preventScroll: true });
}

function follow(): void {
  selection.follow();
  focus();
}

/** Under a moving list, the row that was pressed is not the one that the click ends on. */
function press(number: number, event: MouseEvent): void {
  if (event.button === 0 && !(event.target as Element).closest('.entry-run')) pick(number, event.shiftKey);
}
</script>

<template>
  <div
    id="timeline"
    ref="scroller"
    class="timeline scroller"
    role="listbox"
    aria-label="Timeline"
    aria-multiselectable="true"
    tabindex="0"
    :aria-activedescendant="activeId"
    :aria-busy="rows.scanning || rows.count === 0"
    :style="{ '--digits': Math.max(2, String(source.last).length) }"
    @keydown="onKey"
  >
    <div role="presentation" :style="virtual.style">
      <TimelineRow
        v-for="{ index, view } in shown"
        :key="view.number"
        v-bind="view"
        :class="classesOf(view)"
        :aria-selected="isSelected(view.number)"
        :aria-current="view.number === current || undefined"
        :aria-setsize="rows.count"
        :aria-posinset="index + 1"
        @focus="focus"
        @mousedown="press(view.number, $event)"
        @click="$event.detail === 0 && pick(view.number, $event.shiftKey)"
        @dblclick="jump(view.number)"
        @contextmenu.prevent="openMenu(view.number, $event)"
        @toggle-run="toggleRun(view.number)"
      />
    </div>
  </div>
  <EmptyState v-if="rows.count === 0" class="timeline-empty" :title="rows.scanning ? 'Filtering…' : 'No entry matches'">
    <p>{{ plural(source.last - source.first + 1, 'entry is', 'entries are') }} hidden.</p>
    <button type="button" class="button" @click="contributions.forEach(({ showAll }) => showAll?.())">
      Show all entries
    </button>
  </EmptyState>
  <IconButton
    v-else-if="isAway && source.live"
    class="follow"
    label="Follow newest"
    hint="Follow the newest entry (N)"
    :icon="ArrowDownToLine"
    @click="follow"
  />
</template>

<style>
.timeline {
  overflow-x: hidden;
  contain: strict;
}

.timeline[aria-activedescendant]:focus-visible {
  outline: none;
}

.timeline-empty {
  position: absolute;
  inset: 0;
}

.icon-button.follow,
.icon-button.follow:hover:enabled {
  position: absolute;
  right: 14px;
  bottom: 6px;
  border-radius: 50%;
  background: var(--raised);
  color: var(--accent);
  box-shadow: var(--shadow);
}
</style>
