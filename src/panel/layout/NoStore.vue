<script setup lang="ts">
import { computed } from 'vue';
import { listLibraries } from '../../model/libraries';
import type { RelayStatus, TabStatus } from '../core/connection';
import { usePanel } from '../core/panel';
import EmptyState from '../ui/EmptyState.vue';
import WidgetPlace from '../ui/WidgetPlace.vue';

const { connection } = usePanel().sources;
const title = computed(() => {
  if (!connection) return 'No recording is open';
  return connection.kind === 'tab' ? titleForTab(connection.status) : titleForRelay(connection.status);
});

function titleForTab({ state }: TabStatus): string {
  if (state === 'connected') return 'No store found';
  return state === 'connecting' || state === 'reconnecting' ? 'Connecting to the page…' : 'Disconnected';
}

function titleForRelay({ state, pages }: RelayStatus): string {
  if (state === 'connected') return pages.some(({ isAway }) => !isAway) ? 'No store found' : 'No page is connected';
  return state === 'refused' ? 'Not connected' : 'Connecting to the server…';
}
</script>

<template>
  <EmptyState :title>
    <p v-if="!connection" role="status">Import a recording, or drop its file here.</p>
    <template v-else-if="connection.kind === 'tab'">
      <p v-if="connection.status.state === 'connected'" role="status">
        No {{ listLibraries('disjunction') }} store is running on this page yet. One that starts later, here or in a
        frame, appears at once. So does a query cache.
      </p>
      <p v-else role="status">Storescope is not connected to this page.</p>
    </template>
    <WidgetPlace place="empty" />
  </EmptyState>
</template>
