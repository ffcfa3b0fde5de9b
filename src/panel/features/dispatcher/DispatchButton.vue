<script setup lang="ts">
import { Lock, Send } from '@lucide/vue';
import { computed } from 'vue';
import { usePanel } from '../../core/panel';
import IconButton from '../../ui/IconButton.vue';
import { useExperiments } from '../experiment/context';
import { isLive, toggleLock } from '../../../editing/running-store';

const { sources, messages } = usePanel();
const { dispatcher } = useExperiments();
const isLocked = computed(() => sources.picked?.live?.status.locked ?? false);
</script>

<template>
  <IconButton
    text
    label="Lock"
    :hint="isLocked ? 'Let the app write again (L)' : 'Keep the app at this state, and refuse its writes (L)'"
    :icon="Lock"
    :pressed="isLocked"
    :disabled="!isLive(sources.picked)"
    @click="messages.attempt(() => toggleLock(sources.picked))"
  />
  <IconButton
    text
    label="Dispatch"
    hint="Run a mutation or an action (D)"
    :icon="Send"
    :aria-expanded="dispatcher.isOpen"
    :disabled="!isLive(sources.picked)"
    @click="dispatcher.open"
  />
</template>
