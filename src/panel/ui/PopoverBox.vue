<script setup lang="ts">
import { PopoverContent, PopoverPortal, PopoverRoot, PopoverTrigger } from 'reka-ui';

/** The slot `trigger` holds one button. */
defineProps<{ label: string; align?: 'start' | 'center' | 'end' }>();
const open = defineModel<boolean>('open', { default: false });
</script>

<template>
  <PopoverRoot v-model:open="open">
    <PopoverTrigger as-child><slot name="trigger" /></PopoverTrigger>
    <PopoverPortal>
      <!-- Escape stops here, or DevTools would open its console drawer. -->
      <PopoverContent
        class="floating popover"
        :aria-label="label"
        :align="align ?? 'end'"
        :side-offset="3"
        :collision-padding="4"
        @keydown.esc.stop.prevent="open = false"
      >
        <slot />
      </PopoverContent>
    </PopoverPortal>
  </PopoverRoot>
</template>

<style>
.popover {
  padding: 10px 12px;
}
</style>
