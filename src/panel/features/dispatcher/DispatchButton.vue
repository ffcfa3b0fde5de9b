<script setup lang="ts">
import { Send } from '@lucide/vue';
import { isLive } from '../../core/live-source';
import { usePanel } from '../../core/panel';
import IconButton from '../../ui/IconButton.vue';
import { dispatcherOf } from './dispatcher';

const panel = usePanel();
const dispatcher = dispatcherOf(panel);
</script>

<template>
  <IconButton
    text
    label="Dispatch"
    hint="Run a mutation or an action (D)"
    :icon="Send"
    :aria-expanded="dispatcher.isOpen"
    :disabled="!isLive(panel.sources.picked)"
    @click="dispatcher.open"
  />
</template>
