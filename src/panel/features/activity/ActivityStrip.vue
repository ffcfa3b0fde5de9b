<script setup lang="ts">
import { useElementSize } from '@vueuse/core';
import { computed, useTemplateRef } from 'vue';
import { usePanel } from '../../core/panel';
import type { Source } from '../../core/source';
import { formatDuration, plural } from '../../ui/format';
import { Activity, COLUMN_WIDTH, hasFailed, LANES, type Bar } from '../../../analysis/activity';
import { timelineFilterOf } from '../../core/filtering/timeline-filter';
import { describeBar } from './describe-bar';
import { useBrush } from './use-brush';

const COLUMNS_HEIGHT = 15;
const LANE_HEIGHT = 5;
const HEIGHT = COLUMNS_HEIGHT + 1 + LANES * LANE_HEIGHT;
/** Room to start a drag before the first entry, or to end it after the last. */
const MARGIN = 8;

const { source } = defineProps<{ source: Source }>();
const panel = usePanel();
const { selection } = panel;
const timelineFilter = timelineFilterOf(panel);
const area = useTemplateRef('area');
const size = useElementSize(area);
const width = computed(() => Math.max(size.width.value - 2 * MARGIN, COLUMN_WIDTH));

const activity = computed(() => new Activity(source.recording.log));
const picture = computed(() => {
  void source.revision;
  return activity.value.draw(width.value);
});
const duration = computed(() => picture.value.span.end - picture.value.span.start);
const label = computed(
  () => `Activity: ${plural(source.last - source.first, 'entry', 'entries')} in ${formatDuration(duration.value)}`,
);

const columns = computed(() => {
  const { counts } = picture.value;
  const [most, pitch] = [Math.max(...counts), width.value / counts.length];
  return counts
    .map((count, index) => {
      // The root keeps a lone entry visible beside a burst.
      const height = Math.ceil(2 + Math.sqrt(count / most) * (COLUMNS_HEIGHT - 4));
      return count > 0
        ? `M${Math.round(index * pitch)} ${COLUMNS_HEIGHT}v-${height}h${COLUMN_WIDTH - 1}v${height}z`
        : '';
    })
    .join('');
});

const topOf = ({ lane }: Bar): number => COLUMNS_HEIGHT + 1 + lane * LANE_HEIGHT;
const xOf = (time: number): number =>
  Math.max(-MARGIN, Math.min(((time - picture.value.span.start) / duration.value) * width.value, width.value + MARGIN));

function pointOf({ clientX, clientY }: PointerEvent): { x: number; y: number } {
  const { left = 0, top = 0 } = area.value?.getBoundingClientRect() ?? {};
  return { x: clientX - left - MARGIN, y: clientY - top };
}
const timeAt = (event: PointerEvent): number =>
  picture.value.span.start + (pointOf(event).x / width.value) * duration.value;

const { draft, listeners } = useBrush({
  timeAt,
  brushed: (span) => timelineFilter.brushes.set(source.recording, span),
  clicked(event) {
    const { x, y } = pointOf(event);
    const isHit = (bar: Bar): boolean =>
      x >= bar.left && x <= bar.right && y >= topOf(bar) && y < topOf(bar) + LANE_HEIGHT;
    const entry =
      picture.value.bars.find((bar) => bar.count === 1 && isHit(bar))?.action ?? activity.value.nearest(timeAt(event));
    timelineFilter.brushes.delete(source.recording);
    if (entry) selection.select(entry.number);
  },
});
const brush = computed(() => draft.value ?? timelineFilter.brushes.get(source.recording));
</script>

<template>
  <div class="activity" role="img" :aria-label="label">
    <div ref="area" class="activity-area" :title="`${label}. Drag to list only a span of time`" v-on="listeners">
      <svg width="100%" :height="HEIGHT">
        <g :transform="`translate(${MARGIN})`">
          <rect
            v-if="brush"
            class="activity-brush"
            :x="xOf(brush.start)"
            y="-1"
            :width="Math.max(xOf(brush.end) - xOf(brush.start), 1)"
            :height="HEIGHT + 2"
          />
          <path class="activity-axis" :d="`M0 ${COLUMNS_HEIGHT - 0.5}h${width}`" />
          <path class="activity-columns" :d="columns" />
          <rect
            v-for="(bar, index) in picture.bars"
            :key="index"
            class="activity-bar"
            :class="{ failed: hasFailed(bar.action), pending: bar.action.outcome?.status === 'pending' }"
            :x="bar.left"
            :y="topOf(bar) + 0.5"
            :width="bar.right - bar.left"
            :height="LANE_HEIGHT - 2"
            rx="1"
          >
            <title>{{ describeBar(bar) }}</title>
          </rect>
          <path
            v-if="selection.entry"
            class="activity-marker"
            :d="`M${Math.round(xOf(selection.entry.time)) + 0.5} 0V${HEIGHT}`"
          />
        </g>
      </svg>
    </div>
    <span class="activity-duration">{{ formatDuration(duration) }}</span>
  </div>
</template>

<style>
.activity {
  display: flex;
  flex: none;
  border-bottom: 1px solid var(--line);
  user-select: none;
}

.activity-area {
  display: flex;
  flex: 1;
  min-width: 0;
  cursor: col-resize;
  touch-action: none;
}

.activity-duration {
  flex: 0 0 52px;
  padding-right: 6px;
  color: var(--muted);
  font-size: 10px;
  font-variant-numeric: tabular-nums;
  text-align: right;
  white-space: nowrap;
}

.activity-axis {
  stroke: var(--faint-line);
}

.activity-columns {
  fill: var(--control-line);
}

.activity-bar {
  fill: var(--accent);
  stroke: var(--accent);
  cursor: pointer;
}

.activity-bar.pending {
  fill: transparent;
}

.activity-bar.failed {
  fill: var(--error);
  stroke: var(--error);
  stroke-dasharray: 2 2;
}

.activity-brush {
  fill: var(--selected);
  stroke: var(--accent);
}

.activity-marker {
  stroke: var(--text);
  pointer-events: none;
}
</style>
