<script setup lang="ts">
import { computed } from 'vue';
import { usePanel } from '../../core/panel';
import type { Source } from '../../core/source';
import type { PathHistory } from '../../../analysis/path-history';
import { plotSeries, xOfEntry } from '../../../analysis/plot';
import type { Scan } from '../../core/use-scan';

const [WIDTH, HEIGHT] = [110, 18];

const { source, history, name } = defineProps<{ source: Source; history: Scan<PathHistory>; name: string }>();
const { selection } = usePanel();
const area = computed(() => ({ first: source.first, last: source.last, width: WIDTH, height: HEIGHT }));
const plot = computed(() => history.visitor && plotSeries(history.visitor, area.value));
const label = computed(() => `Plot of ${name}: lowest ${plot.value?.min}, highest ${plot.value?.max}`);
const marker = computed(() => xOfEntry((selection.focus ?? source.last) + 0.5, area.value));

function selectWriter(event: MouseEvent): void {
  const { left } = (event.currentTarget as Element).getBoundingClientRect();
  const entry = source.first + ((event.clientX - left) / WIDTH) * (source.last + 1 - source.first);
  const { visitor } = history;
  if (visitor) selection.select(visitor.numbers[visitor.indexAt(entry)]);
}
</script>

<template>
  <span
    v-if="plot"
    class="value-plot"
    role="img"
    :aria-label="label"
    :title="label"
    @click.stop="selectWriter"
    @dblclick.stop
  >
    <svg :width="WIDTH" :height="HEIGHT">
      <path class="value-plot-marker" :d="`M${marker} 0V${HEIGHT}`" />
      <path class="value-plot-line" :d="plot.line" />
    </svg>
  </span>
</template>

<style>
.value-plot {
  display: flex;
  flex: none;
  border-radius: 2px;
  background: var(--tint);
  cursor: pointer;
  fill: none;
}

.value-plot-line {
  stroke: var(--accent);
  stroke-width: 1.25;
}

.value-plot-marker {
  stroke: var(--control-line);
  stroke-dasharray: 2 1;
}
</style>
