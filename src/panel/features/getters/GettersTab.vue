<script setup lang="ts">
import { Search } from '@lucide/vue';
import { watchThrottled } from '@vueuse/core';
import { computed, shallowRef, watch } from 'vue';
import type { Place } from '../../../formats/mask/mask';
import type { Entry } from '../../../model/history/entry';
import { toPath } from '../../../model/graph/path';
import type { Action } from '../../core/contribution';
import { usePanel } from '../../core/panel';
import type { Source } from '../../core/source';
import EmptyState from '../../ui/EmptyState.vue';
import NoticeLine from '../../ui/NoticeLine.vue';
import SearchField from '../../ui/SearchField.vue';
import type { TreeRow } from '../../ui/values/tree-rows';
import { outsideActions } from '../../ui/values/value-actions';
import ReadingTree from '../../ui/readings/ReadingTree.vue';
import StateLine from '../../ui/readings/StateLine.vue';
import { getterListOf } from './getter-lists';
import { getterGroups } from './getter-rows';
import GetterCallForm from './GetterCallForm.vue';

const { source } = defineProps<{ source: Source; entry: Entry }>();
const panel = usePanel();
const { messages } = panel;
const list = computed(() => getterListOf(source));
const search = shallowRef('');
const calling = shallowRef<string>();
const problem = shallowRef('');

const reasonForNone = computed(() => {
  const { category, name } = source.recording.traits;
  if (category === 'found') return `${name} has no such thing.`;
  return category === 'store' ? 'This store defines none.' : 'What was given to track() has no computed.';
});

const groups = computed(() => {
  const options = {
    search: search.value,
    at: list.value?.at,
    askForArguments: (name: string) => (calling.value = name),
  };
  return list.value ? getterGroups(list.value, options) : [];
});

function actionsFor(row: TreeRow): Action[][] {
  let top = row;
  while (top.parent) top = top.parent;
  if (!list.value?.readings.has(top.label)) return [];
  const place: Place = { origin: { getter: top.label, value: top.value }, entry: row.at, path: toPath(row.path) };
  return outsideActions(panel, { source, place, value: row.value, at: row.at });
}

/** For what the user has not just asked for: an alert would outlast a page that is only reloading. */
function quietly(task: Promise<void> | undefined): void {
  problem.value = '';
  task?.catch((error: Error) => (problem.value = error.message));
}

watch(list, () => (calling.value = undefined));
watch([list, () => source.modules], () => quietly(list.value?.refresh()), { immediate: true });
watchThrottled([list, () => source.live?.status.at], () => quietly(list.value?.evaluateWatched()), {
  throttle: 300,
  immediate: true,
});
</script>

<template>
  <EmptyState v-if="!list" title="Getters need the running app">
    <p>A recording holds no code. The getters that were watched while it was made are in each entry's diff.</p>
  </EmptyState>
  <template v-else>
    <div class="bar">
      <button type="button" class="button" @click="messages.attempt(() => list?.evaluateAll())">Evaluate all</button>
      <SearchField v-model="search" label="Search getters" :icon="Search" />
    </div>
    <NoticeLine v-if="problem" tone="error" quiet>{{ problem }}</NoticeLine>
    <StateLine v-if="list.at !== undefined" :source :entry :at="list.at" :read="() => list?.evaluateAgain()" />
    <GetterCallForm
      v-if="calling !== undefined"
      :key="calling"
      :name="calling"
      :call="async (text) => list?.call(calling ?? '', text)"
      @close="calling = undefined"
    />
    <EmptyState v-if="list.getters?.length === 0" title="No getters">
      <p>{{ reasonForNone }}</p>
    </EmptyState>
    <EmptyState v-else-if="list.getters && groups.length === 0" title="No getter matches the search" />
    <div v-else class="scroller">
      <ReadingTree v-for="group in groups" :key="`${source.id} ${group.id}`" :group :actions="actionsFor" />
    </div>
  </template>
</template>
