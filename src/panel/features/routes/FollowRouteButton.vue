<script setup lang="ts">
import { Signpost } from '@lucide/vue';
import { computed } from 'vue';
import { isLive } from '../../core/live-source';
import { usePanel } from '../../core/panel';
import IconButton from '../../ui/IconButton.vue';
import { otherRoute } from './route-status';

const { sources, messages } = usePanel();
const router = computed(() => sources.picked?.live?.status.router);
const isOffered = computed(
  () => !router.value?.follows && !!sources.picked && otherRoute(sources.picked) !== undefined,
);
const toggle = async (): Promise<unknown> =>
  sources.picked?.live?.command('followRoute', { follows: !router.value?.follows });
</script>

<template>
  <IconButton
    v-if="router"
    text
    class="follow-route"
    :class="{ offered: isOffered }"
    label="Follow route"
    hint="Follow route: a jump also takes the app's router to the entry's route"
    :icon="Signpost"
    :pressed="router.follows"
    :disabled="!isLive(sources.picked)"
    @click="messages.attempt(toggle)"
  />
</template>

<style>
.icon-button.follow-route {
  order: 2;
  margin-left: 6px;
}

/* The slider keeps its width beside the button's text. */
@media (width >= 860px) {
  .travel-controls:has(.follow-route) {
    width: clamp(260px, 40%, 550px);
  }
}

.icon-button.follow-route.offered {
  background: var(--background);
  color: var(--accent);
  box-shadow: inset 0 0 0 1px var(--control-line);
}
</style>
