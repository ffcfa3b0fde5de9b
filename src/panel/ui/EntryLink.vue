<script setup lang="ts">
import { computed } from 'vue';
import { usePanel } from '../core/panel';
import type { Source } from '../core/source';
import { titleOf } from './entry-text';

const { source, number } = defineProps<{ source: Source; number: number }>();
const { selection } = usePanel();
const entry = computed(() => (number > source.first ? source.recording.log.get(number) : undefined));
</script>

<template>
  <button v-if="entry" type="button" class="link" title="Select this entry" @click="selection.select(number)">
    <bdi>{{ titleOf(source.recording, entry) }}</bdi> #{{ number }}
  </button>
  <span v-else>#{{ number }}, which is older than the history</span>
</template>
