<script setup lang="ts">
import { computed } from 'vue';
import type { Entry } from '../../../model/history/entry';
import type { Action } from '../../core/contribution';
import { usePanel } from '../../core/panel';
import type { Source } from '../../core/source';
import NoticeLine from '../NoticeLine.vue';
import { describeMoment } from './moment';

/** Says which state the values of a tab are for. */
const { source, entry, at, read } = defineProps<{ source: Source; entry: Entry; at: number; read: () => unknown }>();
const { controls } = usePanel();
const moment = computed(() => {
  void source.revision;
  return describeMoment(source.recording.log, {
    values: at,
    app: source.live?.status.at ?? at,
    selected: entry.number,
  });
});
const actions = computed((): Action[] => {
  const { number } = entry;
  if (moment.value.remedy === 'read') return [{ label: 'Update', run: read }];
  const jump = async () => (await controls.jump(number)) && read();
  return moment.value.remedy === 'jump' ? [{ label: `Jump to #${number} and update`, run: jump }] : [];
});
</script>

<template>
  <NoticeLine :tone="moment.remedy ? 'warning' : 'info'" :actions>{{ moment.text }}</NoticeLine>
</template>
