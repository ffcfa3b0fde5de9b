<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import { formatCount, formatDuration, shorten } from '../../ui/format';
import { typeFilter } from '../../core/filtering/timeline-filter';
import type { TypeRow } from '../../../analysis/type-stats';

const PAGE = 50;
const TIMES = ['total', 'mean', 'longest'] as const;
const COLUMNS = [
  { key: 'count', name: 'Count', hint: 'How many entries the history has of this type' },
  { key: 'total', name: 'Total', hint: 'Their time together. An action counts until it settles, waiting included' },
  { key: 'mean', name: 'Mean', hint: 'Their mean time' },
  { key: 'longest', name: 'Longest', hint: 'The longest of them' },
  { key: 'idle', name: 'No change', hint: 'Writes that left the state as it was, or put an equal copy in its place' },
  {
    key: 'renderTime',
    name: 'Render',
    hint: 'The time of the re-renders that they caused. An action includes its consequences',
  },
] as const;

const { rows } = defineProps<{ rows: TypeRow[] }>();
defineEmits<{ filter: [text: string] }>();
const order = shallowRef<(typeof COLUMNS)[number]['key']>('count');
const limit = shallowRef(PAGE);
const shown = computed(() =>
  rows.toSorted((a, b) => (b[order.value] ?? -1) - (a[order.value] ?? -1)).slice(0, limit.value),
);
const timeText = (time: number | undefined): string => (time === undefined ? '—' : formatDuration(time));
</script>

<template>
  <table class="stats-table" aria-label="Types">
    <thead>
      <tr>
        <th scope="col">Type</th>
        <th
          v-for="{ key, name, hint } in COLUMNS"
          :key
          scope="col"
          :class="`stats-${key}`"
          :aria-sort="key === order ? 'descending' : undefined"
        >
          <button type="button" :title="hint" @click="order = key">{{ name }}</button>
        </th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="row in shown" :key="`${row.kind} ${row.label}`">
        <th scope="row">
          <div class="stats-name">
            <button
              type="button"
              class="ellipsis"
              :title="`List the entries of ${shorten(row.label)}`"
              @click="$emit('filter', typeFilter(row))"
            >
              <bdi>{{ shorten(row.label) }}</bdi>
            </button>
            <span v-if="row.kind !== 'mutation'" class="badge" :data-text="row.kind" />
            <span v-if="row.failed > 0" class="badge warning" :data-text="`${formatCount(row.failed)} failed`" />
          </div>
        </th>
        <td>{{ formatCount(row.count) }}</td>
        <td v-for="key in TIMES" :key :class="`stats-${key}`">{{ timeText(row[key]) }}</td>
        <td>
          <button
            v-if="row.idle > 0"
            type="button"
            class="link"
            title="List the entries that changed nothing"
            @click="$emit('filter', `${typeFilter(row)} -path:*`)"
          >
            {{ formatCount(row.idle) }}
          </button>
          <span v-else class="muted">0</span>
        </td>
        <td>{{ timeText(row.renderTime || undefined) }}</td>
      </tr>
    </tbody>
  </table>
  <p v-if="rows.length > limit" class="stats-note">
    <button type="button" class="link" @click="limit *= 4">
      Show more of the {{ formatCount(rows.length) }} types
    </button>
  </p>
</template>
