<script setup lang="ts">
import { watchThrottled } from '@vueuse/core';
import { shallowRef } from 'vue';
import type { Entry } from '../../../model/history/entry';
import { usePanel } from '../../core/panel';
import type { Source } from '../../core/source';
import BranchTable from './BranchTable.vue';
import { timelineFilterOf } from '../../core/filtering/timeline-filter';
import { TypeStats, type TypeRow } from '../../../analysis/type-stats';
import TypeTable from './TypeTable.vue';
import { useBranches } from './use-branches';
import { useScan } from '../../core/use-scan';

const REFRESH_MS = 300;

const { source, entry } = defineProps<{ source: Source; entry: Entry }>();
const panel = usePanel();
const { stateView } = panel;
const timelineFilter = timelineFilterOf(panel);
const stats = useScan(
  () => source,
  (recording) => new TypeStats(recording),
);
const measured = useBranches(
  () => source,
  () => entry.number,
);

const rows = shallowRef<TypeRow[]>([]);
watchThrottled(
  // A new list each time, because the visitor stays the same while it learns more.
  () => [stats.visitor],
  ([visitor]) => (rows.value = visitor?.rows() ?? []),
  { immediate: true, throttle: REFRESH_MS, flush: 'post' },
);
</script>

<template>
  <div class="scroller stats" :aria-busy="stats.isBusy || !measured">
    <TypeTable v-if="rows.length > 0" :rows @filter="timelineFilter.ask" />
    <p v-else class="stats-note muted">Counts and times appear here once the app has used its store.</p>
    <BranchTable v-if="measured?.root.children.length" :measured @reveal="stateView.reveal" />
    <p v-else class="stats-note muted">{{ measured ? 'The state is empty.' : 'Measuring the state…' }}</p>
  </div>
</template>

<style>
.stats {
  container-type: inline-size;
}

.stats-note {
  padding: 4px 8px 14px;
}

.stats-table {
  width: 100%;
  margin-bottom: 12px;
  border-spacing: 0;
  font-variant-numeric: tabular-nums;
}

.stats-table :is(th, td) {
  height: 24px;
  padding: 0 8px;
  border-bottom: 1px solid var(--faint-line);
  font-weight: 400;
  text-align: right;
  white-space: nowrap;
}

.stats-table th:first-child {
  width: 100%;
  min-width: 100px;
  max-width: 0;
  overflow: hidden;
  text-align: left;
  text-overflow: ellipsis;
}

.stats-table thead th {
  border-color: var(--line);
  background: var(--surface);
  color: var(--muted);
}

.stats-table tbody tr:hover {
  background: var(--hover);
}

.stats-table th button {
  padding: 0;
  border: 0;
  background: none;
  cursor: pointer;
}

.stats-table th button:hover {
  text-decoration: underline;
}

.stats-table [aria-sort] button {
  color: var(--text);
}

.stats-table [aria-sort] button::before {
  content: '↓ ' / '';
}

.stats-name {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 0 6px;
  padding-block: 2px;
}

@container (width < 520px) {
  .stats-table :is(th, td) {
    padding: 0 5px;
  }

  .stats-mean {
    display: none;
  }
}

@container (width < 420px) {
  .stats-longest {
    display: none;
  }
}
</style>
