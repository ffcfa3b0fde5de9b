<script setup lang="ts">
import { computed } from 'vue';
import type { Widget } from '../core/contribution';
import { usePanel } from '../core/panel';

const { place } = defineProps<{ place: Widget['place']; given?: object }>();
const { contributions } = usePanel();
const widgets = computed(() =>
  contributions
    .flatMap(({ widgets = [] }) => widgets.filter((widget) => widget.place === place))
    .sort((a, b) => (a.order ?? 0) - (b.order ?? 0)),
);
</script>

<template>
  <component :is="widget.component" v-for="(widget, index) in widgets" :key="index" v-bind="given" />
</template>
