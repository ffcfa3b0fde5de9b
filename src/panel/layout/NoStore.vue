<script setup lang="ts">
import { computed } from 'vue';
import { listLibraries } from '../../model/libraries';
import { usePanel } from '../core/panel';
import EmptyState from '../ui/EmptyState.vue';
import WidgetPlace from '../ui/WidgetPlace.vue';

const { connection } = usePanel().sources;
const state = computed(() => connection?.status.state);
const title = computed(() => {
  if (!connection) return 'No recording is open';
  if (state.value === 'connected') return 'No store found';
  return state.value === 'connecting' || state.value === 'reconnecting' ? 'Connecting to the page…' : 'Disconnected';
});
</script>

<template>
  <EmptyState :title>
    <p v-if="!connection" role="status">Import a recording, or drop its file here.</p>
    <p v-else-if="state === 'connected'" role="status">
      No {{ listLibraries('disjunction') }} store is running on this page yet. One that starts later, here or in a
      frame, appears at once.
    </p>
    <p v-else role="status">Storescope is not connected to this page.</p>
    <WidgetPlace place="empty" />
  </EmptyState>
</template>
