<script setup lang="ts">
import { computed } from 'vue';
import { usePanel } from '../../core/panel';
import NoticeLine from '../../ui/NoticeLine.vue';
import { describeOutcome, dispatcherOf } from './dispatcher';
import DispatchForm from './DispatchForm.vue';
import { isLive } from '../../core/live-source';

const panel = usePanel();
const { sources } = panel;
const dispatcher = dispatcherOf(panel);
const source = computed(() => (isLive(sources.picked) ? sources.picked : undefined));
const outcome = computed(() => {
  const { ran } = dispatcher;
  if (!ran || ran.source !== source.value) return undefined;
  void ran.source.revision;
  const entry = ran.source.recording.log.get(ran.number);
  return entry?.outcome && { text: describeOutcome(entry), failed: entry.outcome.status === 'failed' };
});
</script>

<template>
  <DispatchForm v-if="source && dispatcher.isOpen" :key="source.id" :source />
  <div aria-live="polite">
    <NoticeLine
      v-if="outcome"
      :tone="outcome.failed ? 'error' : 'info'"
      dismissible
      @dismiss="dispatcher.ran = undefined"
    >
      {{ outcome.text }}
    </NoticeLine>
  </div>
</template>
