<script setup lang="ts">
import { StepBack, StepForward } from '@lucide/vue';
import { computed, shallowRef } from 'vue';
import { usePanel } from '../core/panel';
import type { Source } from '../core/source';
import IconButton from '../ui/IconButton.vue';
import WidgetPlace from '../ui/WidgetPlace.vue';
import { focusTimeline } from '../core/focus';
import { statusParts } from './status';

const { source } = defineProps<{ source: Source }>();
const { controls, contributions, sources, selection } = usePanel();
const status = computed(() => source.live?.status);
const isVisiting = computed(() => !!status.value?.visiting && !status.value.fault);
/** Where the user holds the slider, while the page catches up. */
const held = shallowRef<number>();
const position = computed(() => held.value ?? status.value?.at ?? selection.focus);

const end = computed(() => Math.min(status.value?.present ?? Infinity, source.last));
const reached = computed(() => (100 * ((position.value ?? 0) - source.first)) / (end.value - source.first || 1));

const parts = computed(() => [
  ...statusParts(source, sources.connection?.status.state),
  ...contributions.flatMap((contribution) => contribution.status?.(source) ?? []),
]);

async function slide(event: Event): Promise<void> {
  const entry = (event.target as HTMLInputElement).valueAsNumber;
  if (!source.live) return selection.select(entry);
  held.value = entry;
  await controls.scrub(entry);
  if (held.value === entry) held.value = undefined;
}

/** The button goes away, and would take the focus with it. */
async function endVisit(how: () => Promise<boolean>): Promise<void> {
  if (await how()) focusTimeline();
}
</script>

<template>
  <div class="travel-bar" :class="{ visiting: isVisiting }">
    <div class="travel-controls">
      <template v-if="status">
        <IconButton
          label="Step back"
          hint="Step back ([)"
          :icon="StepBack"
          :disabled="!controls.canStep(-1)"
          @click="controls.step(-1)"
        />
        <WidgetPlace place="travel" />
        <IconButton
          label="Step forward"
          hint="Step forward (])"
          :icon="StepForward"
          :disabled="!controls.canStep(1)"
          @click="controls.step(1)"
        />
      </template>
      <input
        type="range"
        aria-label="Position"
        :min="source.first"
        :max="end"
        :style="{ '--reached': `${reached}%` }"
        :value="position"
        :aria-valuetext="`Entry ${position}`"
        :disabled="!!status?.fault"
        @input="slide"
      />
      <WidgetPlace v-if="status" place="travel-options" />
    </div>
    <p
      class="travel-status"
      :class="{ brief: status && !isVisiting && parts.length === 1 }"
      role="status"
      :title="parts.join('\n')"
    >
      <strong>{{ parts[0] }}</strong>
      <WidgetPlace place="status" />
      <template v-for="part in parts.slice(1)"> · {{ part }}</template>
    </p>
    <div v-if="isVisiting" class="travel-ends">
      <button
        type="button"
        class="button primary"
        title="Put the app back as it was before the jump (B)"
        @click="endVisit(controls.backToPresent)"
      >
        Back to present
      </button>
      <button
        type="button"
        class="button"
        title="Make this state the present. Later entries stay in the list"
        @click="endVisit(controls.continueFromHere)"
      >
        Continue from here
      </button>
    </div>
  </div>
</template>

<style>
.travel-bar,
.travel-controls,
.travel-ends {
  display: flex;
  flex: none;
  align-items: center;
}

.travel-bar {
  gap: 0 10px;
  min-height: 31px;
  padding: 0 4px 0 3px;
  border-top: 1px solid var(--line);
  background: var(--surface);
}

.travel-bar.visiting {
  background: var(--warning-fill);
}

.travel-controls {
  width: clamp(150px, 32%, 440px);
}

.travel-controls > input {
  flex: 1;
  width: 0;
  height: 24px;
  margin: 0 0 0 6px;
  border-radius: 5px;
  background: linear-gradient(to right, var(--accent) var(--reached), var(--thumb) 0) center / 100% 3px no-repeat;
  appearance: none;
  forced-color-adjust: none;
}

/* A browser drops a whole rule that names the other's thumb. */
.travel-controls > input::-webkit-slider-thumb {
  width: 12px;
  height: 12px;
  border-radius: 50%;
  background: var(--accent);
  appearance: none;
}

.travel-controls > input::-moz-range-thumb {
  width: 12px;
  height: 12px;
  border: 0;
  border-radius: 50%;
  background: var(--accent);
}

.travel-ends {
  gap: 4px;
}

.travel-status {
  display: -webkit-box;
  flex: 1;
  min-width: 0;
  overflow: hidden;
  color: var(--muted);
  line-height: 15px;
  overflow-wrap: anywhere;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
}

.travel-status > strong {
  color: var(--text);
  font-weight: 500;
}

/* The slider keeps its place and its width when a visit begins, so that it does not slip from under the pointer. */
@media (width < 720px) {
  .travel-bar {
    display: grid;
    grid-template: auto 30px / minmax(0, 1fr) 126px;
    column-gap: 6px;
  }

  .travel-controls {
    grid-area: 2 / 1;
    width: auto;
  }

  .travel-status {
    grid-area: 1 / 1 / 2 / 3;
    margin: 4px 5px 0;
    -webkit-line-clamp: 3;
  }

  .travel-status.brief {
    grid-area: 2 / 2;
    margin: 0 5px;
  }

  .visiting > .travel-status {
    grid-area: 1 / 1;
  }

  .travel-ends {
    display: contents;
  }

  .travel-ends > .button {
    grid-area: 2 / 2;
    justify-content: center;
    padding: 0;
    font-size: 11px;
  }

  .travel-ends > .primary {
    grid-area: 1 / 2;
    align-self: end;
    margin-top: 4px;
  }
}
</style>
