<script setup lang="ts">
import { usePanel } from '../../core/panel';
import { useExperiments } from './context';
import { isLive } from './live';
import PayloadDialog from './PayloadDialog.vue';
import SavedStatesDialog from './SavedStatesDialog.vue';

const { sources } = usePanel();
const { whatIf, showsSavedStates } = useExperiments();
const { request } = whatIf;
</script>

<template>
  <PayloadDialog v-if="request" :request @close="request = undefined" />
  <SavedStatesDialog
    v-if="showsSavedStates && isLive(sources.picked)"
    :source="sources.picked"
    @close="showsSavedStates = false"
  />
</template>
