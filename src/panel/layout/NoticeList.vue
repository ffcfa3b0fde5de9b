<script setup lang="ts">
import { computed, shallowReactive } from 'vue';
import { usePanel } from '../core/panel';
import { shorten } from '../ui/format';
import NoticeLine from '../ui/NoticeLine.vue';

const MAX_LENGTH = 1500;

const { contributions, messages } = usePanel();
const dismissed = shallowReactive(new Set<string>());
const notices = computed(() =>
  contributions.flatMap(({ notices }) => notices?.() ?? []).filter(({ text }) => !dismissed.has(text)),
);
</script>

<template>
  <div class="notices">
    <NoticeLine
      v-for="alert in messages.alerts"
      :key="alert"
      tone="error"
      dismissible
      @dismiss="messages.dismiss(alert)"
    >
      {{ shorten(alert, MAX_LENGTH) }}
    </NoticeLine>
    <NoticeLine v-for="{ text, ...notice } in notices" :key="text" v-bind="notice" @dismiss="dismissed.add(text)">
      {{ shorten(text, MAX_LENGTH) }}
    </NoticeLine>
  </div>
</template>

<style>
.notices {
  flex: none;
  max-height: 35vh;
  overflow: auto;
}
</style>
