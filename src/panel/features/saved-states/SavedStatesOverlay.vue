<script setup lang="ts">
import { usePanel } from '../../core/panel';
import { useExperiments } from '../experiment/context';
import { isLive } from '../../../editing/running-store';
import PayloadDialog from '../what-if/PayloadDialog.vue';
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
