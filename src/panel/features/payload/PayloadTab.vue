<script setup lang="ts">
import { computed } from 'vue';
import type { Entry } from '../../../model/history/entry';
import { ABSENT } from '../../../model/graph/graph';
import { toPath } from '../../../model/graph/path';
import type { Action } from '../../core/contribution';
import { usePanel } from '../../core/panel';
import type { Source } from '../../core/source';
import { KIND_NAMES } from '../../ui/entry-text';
import { formatDuration, formatTime, shorten } from '../../ui/format';
import type { TreeRow } from '../../ui/values/tree-rows';
import { outsideActions } from '../../ui/values/value-actions';
import ValueTree from '../../ui/values/ValueTree.vue';

const WITHOUT_VALUE = {
  done: 'Nothing was returned.',
  failed: 'It failed without an error.',
  pending: 'Still running.',
  unknown: 'Unknown: its promise cannot be watched without the app noticing.',
};

const { source, entry } = defineProps<{ source: Source; entry: Entry }>();
const panel = usePanel();
const outcome = computed(() => {
  void source.revision;
  return entry.outcome;
});
const payloadTitle = computed(() =>
  source.recording.traits.argumentsAreList && entry.kind === 'action' ? 'Arguments' : 'Payload',
);
const outcomeTitle = computed(() => (outcome.value?.status === 'failed' ? 'Error' : 'Result'));

const actionsIn =
  (origin: 'payload' | 'result') =>
  ({ path, value, at }: TreeRow): Action[][] =>
    outsideActions(panel, { source, place: { origin, entry: entry.number, path: toPath(path) }, value, at });
</script>

<template>
  <div class="payload">
    <h3>{{ payloadTitle }}</h3>
    <p v-if="entry.payload === ABSENT">None.</p>
    <ValueTree
      v-else
      :label="payloadTitle"
      :value="entry.payload"
      :at="entry.number - 1"
      :actions="actionsIn('payload')"
      open
    />

    <template v-if="outcome && (entry.kind === 'action' || outcome.value !== ABSENT)">
      <h3>{{ outcomeTitle }}</h3>
      <p v-if="outcome.value === ABSENT">{{ WITHOUT_VALUE[outcome.status] }}</p>
      <ValueTree
        v-else
        :label="outcomeTitle"
        :value="outcome.value"
        :at="outcome.at"
        :actions="actionsIn('result')"
        open
      />
    </template>

    <h3>Entry</h3>
    <dl>
      <dt>Kind</dt>
      <dd>{{ KIND_NAMES[entry.kind] }}{{ entry.note ? `, ${shorten(entry.note, 1000)}` : '' }}</dd>
      <dt>Time</dt>
      <dd>{{ formatTime(entry.time) }}</dd>
      <template v-if="outcome && outcome.status !== 'pending'">
        <dt>Duration</dt>
        <dd>{{ formatDuration(outcome.duration) }}</dd>
      </template>
    </dl>
  </div>
</template>

<style>
.payload > h3 {
  padding: 8px 10px 2px;
}

.payload > :is(p, dl) {
  padding: 2px 10px 2px 26px;
}

.payload > p,
.payload dt {
  color: var(--muted);
}

.payload > dl {
  display: grid;
  grid-template-columns: auto 1fr;
  gap: 3px 14px;
  margin-bottom: 6px;
  overflow-wrap: anywhere;
}
</style>
