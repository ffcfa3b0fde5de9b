<script setup lang="ts">
import { RefreshCcwDot } from '@lucide/vue';
import { computed } from 'vue';
import { usePanel } from '../../core/panel';
import IconButton from '../../ui/IconButton.vue';
import { keepsState } from './keep-state';
import { siteOf } from '../../core/source';

const panel = usePanel();
const site = computed(() => siteOf(panel.sources.picked));
const isOn = computed(() => keepsState(panel, panel.sources.picked));

function toggle(): void {
  const origin = site.value;
  if (origin) void panel.messages.attempt(() => panel.boot.update(origin, { keepState: !isOn.value || undefined }));
}
</script>

<template>
  <IconButton
    label="Keep state on reload"
    :hint="`Keep state on reload is ${isOn ? 'on' : 'off'} for this site`"
    :icon="RefreshCcwDot"
    :pressed="isOn"
    :disabled="!site"
    @click="toggle"
  />
</template>
