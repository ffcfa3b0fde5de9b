<script setup lang="ts">
import { computed, onUnmounted, shallowRef, watch } from 'vue';
import type { Entry } from '../../../model/history/entry';
import { usePanel } from '../../core/panel';
import { trackArrivals, type Source } from '../../core/source';
import EmptyState from '../../ui/EmptyState.vue';
import EntryLink from '../../ui/EntryLink.vue';
import { formatCount } from '../../ui/format';
import NoticeLine from '../../ui/NoticeLine.vue';
import EffectRow from './EffectRow.vue';
import { effectsView, entriesOf } from './effects-view';
import { ComponentPointer } from './pointer';

const PAGE = 100;
const MAX_LINKS = 10;

const { source, entry } = defineProps<{ source: Source; entry: Entry }>();
const { selection } = usePanel();
const entries = () => entriesOf(source.recording, entry, selection.range);

/** A new entry changes the list only if the selected one led to it. */
const progress = computed(() => {
  void source.revision;
  const related = entries().reduce((sum, { number }) => sum + 1 + source.recording.reactionsTo(number).length, 0);
  return `${related} ${entry.outcome?.status}`;
});
const view = computed(() => {
  trackArrivals(source);
  void progress.value;
  return effectsView(source, entries());
});

const limit = shallowRef(PAGE);
const pointer = new ComponentPointer();
watch(
  () => entry,
  () => {
    limit.value = PAGE;
    void pointer.point();
  },
);
onUnmounted(() => pointer.point());
</script>

<template>
  <EmptyState v-if="view.nothing" :title="view.nothing[0]">
    <p>{{ view.nothing[1] }}</p>
  </EmptyState>
  <template v-else>
    <NoticeLine v-if="view.needless.length > 0" tone="warning">
      <b>Needless render.</b>
      <template v-if="view.needless[0] === entry.number && view.needless.length === 1"> This entry</template>
      <template v-for="(number, index) in view.needless.slice(0, MAX_LINKS)" v-else :key="number">
        {{ index > 0 ? ', ' : ' ' }}<EntryLink :source :number />
      </template>
      re-rendered components and left the state equal to what it was, as when a list is replaced by an equal copy.
    </NoticeLine>
    <NoticeLine v-if="view.gap" tone="warning">{{ view.gap }}</NoticeLine>
    <div class="scroller effects">
      <table aria-label="Effects" @mouseleave="pointer.point()" @focusout="pointer.point()">
        <thead>
          <tr>
            <th scope="col">Component or watcher</th>
            <th scope="col">Changed paths that it read</th>
            <th scope="col">Time</th>
          </tr>
        </thead>
        <tbody>
          <EffectRow
            v-for="effect in view.effects.slice(0, limit)"
            :key="effect.id"
            :source
            :effect
            :leader="effect.parent === undefined ? undefined : view.effects[effect.parent]"
            @mouseenter="pointer.point(source.live, effect.component)"
            @focusin="pointer.point(source.live, effect.component)"
          />
        </tbody>
      </table>
      <p v-if="view.effects.length > limit">
        <button type="button" class="link" @click="limit *= 4">
          Show more of the {{ formatCount(view.effects.length) }} effects
        </button>
      </p>
      <p v-if="view.reactions.length > 0">
        <span class="muted">Its watchers went on to write</span>
        <template v-for="(number, index) in view.reactions.slice(0, MAX_LINKS)" :key="number">
          {{ index > 0 ? ', ' : ' ' }}<EntryLink :source :number />
        </template>
        <template v-if="view.reactions.length > MAX_LINKS"> and {{ view.reactions.length - MAX_LINKS }} more</template>
      </p>
    </div>
    <p class="tab-footer">{{ view.totals }}</p>
  </template>
</template>

<style>
.effects > table {
  width: 100%;
  border-spacing: 0;
  table-layout: fixed;
}

.effects :is(th, td) {
  height: var(--row);
  padding: 0 8px;
  border-bottom: 1px solid var(--faint-line);
  font-weight: 400;
  text-align: left;
  vertical-align: baseline;
}

.effects thead th {
  overflow: hidden;
  border-color: var(--line);
  background: var(--surface);
  color: var(--muted);
  line-height: var(--row);
  text-overflow: ellipsis;
  white-space: nowrap;
}

.effects tr > :first-child {
  width: 46%;
}

.effects tr > :last-child {
  width: 62px;
  padding-left: 0;
  font-variant-numeric: tabular-nums;
  text-align: right;
  white-space: nowrap;
}

.effects > p {
  padding: 5px 10px;
}
</style>
