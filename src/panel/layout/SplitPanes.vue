<script setup lang="ts">
import { useMediaQuery } from '@vueuse/core';
import * as v from 'valibot';
import { computed, shallowRef, useTemplateRef } from 'vue';
import { usePanel } from '../core/panel';

const [MIN, USUAL, MAX] = [15, 42, 85];
const KEY_STEPS: Record<string, number> = {
  ArrowLeft: -2,
  ArrowUp: -2,
  ArrowRight: 2,
  ArrowDown: 2,
  Home: -100,
  End: 100,
};

const { memory } = usePanel();
const percent = v.pipe(v.number(), v.minValue(MIN), v.maxValue(MAX));
const shares = {
  beside: memory.global('split-beside', percent, USUAL),
  stacked: memory.global('split-stacked', percent, USUAL),
};
const isStacked = useMediaQuery('(width < 560px) and (height >= 320px)');
const saved = computed(() => (isStacked.value ? shares.stacked : shares.beside));
const dragged = shallowRef<number>();
const share = computed(() => dragged.value ?? saved.value.value);
const frame = useTemplateRef('frame');
const clamp = (value: number): number => Math.min(MAX, Math.max(MIN, Math.round(value * 10) / 10));

function save(value: number): void {
  saved.value.value = clamp(value);
  dragged.value = undefined;
}

function grab(event: PointerEvent): void {
  (event.target as Element).setPointerCapture(event.pointerId);
  dragged.value = share.value;
}

function drag({ clientX, clientY }: PointerEvent): void {
  if (dragged.value === undefined || !frame.value) return;
  const { left, top, width, height } = frame.value.getBoundingClientRect();
  dragged.value = clamp(100 * (isStacked.value ? (clientY - top) / height : (clientX - left) / width));
}

function nudge(event: KeyboardEvent): void {
  if (!Object.hasOwn(KEY_STEPS, event.key)) return;
  event.preventDefault();
  save(share.value + KEY_STEPS[event.key]);
}
</script>

<template>
  <div ref="frame" class="split" :class="{ stacked: isStacked }">
    <div class="split-pane" :style="{ flex: `0 0 ${share}%` }"><slot name="first" /></div>
    <div
      class="split-handle"
      role="separator"
      tabindex="0"
      aria-label="Size of the list"
      :aria-orientation="isStacked ? 'horizontal' : 'vertical'"
      :aria-valuenow="Math.round(share)"
      :aria-valuemin="MIN"
      :aria-valuemax="MAX"
      @pointerdown.prevent="grab"
      @pointermove="drag"
      @lostpointercapture="save(share)"
      @dblclick="save(USUAL)"
      @keydown="nudge"
    />
    <div class="split-pane"><slot name="second" /></div>
  </div>
</template>

<style>
.split,
.split-pane {
  display: flex;
  flex: 1;
  min-width: 0;
  min-height: 0;
}

.split.stacked,
.split-pane {
  flex-direction: column;
}

.split-pane {
  position: relative;
  container-type: inline-size;
}

/* Notices and bars can leave a low window less room than the tabs need. */
.split-pane:last-child {
  overflow: hidden auto;
}

.split-handle {
  position: relative;
  z-index: 4;
  flex: 0 0 1px;
  background: var(--line);
  cursor: col-resize;
  touch-action: none;
}

.split-handle::before {
  position: absolute;
  inset: 0 -4px 0 -1px;
  content: '';
}

.stacked > .split-handle {
  cursor: row-resize;
}

.stacked > .split-handle::before {
  inset: -3px 0;
}

.split-handle:is(:hover, :focus-visible) {
  outline: 1px solid var(--accent);
  outline-offset: 0;
  background: var(--accent);
}
</style>
