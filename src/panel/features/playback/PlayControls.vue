<script setup lang="ts">
import { Gauge, Pause, Play } from '@lucide/vue';
import type { Action } from '../../core/contribution';
import { usePanel } from '../../core/panel';
import IconButton from '../../ui/IconButton.vue';
import MenuButton from '../../ui/MenuButton.vue';
import { PACES } from './play';
import { playbackOf } from './playback';

const panel = usePanel();
const { messages } = panel;
const playback = playbackOf(panel);
const paces = (): Action[][] => [
  PACES.map(({ pace, label }) => ({
    label,
    checked: playback.pace.value === pace,
    run: () => (playback.pace.value = pace),
  })),
];
</script>

<template>
  <IconButton
    label="Play"
    :hint="playback.isPlaying() ? 'Stop playing (P)' : 'Play the history in the page (P)'"
    :icon="playback.isPlaying() ? Pause : Play"
    :pressed="playback.isPlaying()"
    :disabled="!playback.canPlay()"
    @click="messages.attempt(playback.toggle)"
  />
  <MenuButton class="pace-button" label="Speed" :icon="Gauge" :groups="paces" />
</template>

<style>
/* Behind the three buttons that belong together. */
.pace-button,
.pace-button ~ input {
  order: 1;
}
</style>
