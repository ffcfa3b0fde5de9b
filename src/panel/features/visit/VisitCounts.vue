<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue';
import type { VisitList } from '../../../protocol/commands';
import { usePanel } from '../../core/panel';
import { formatCount, shorten } from '../../ui/format';
import PopoverBox from '../../ui/PopoverBox.vue';

const MAX_ROWS = 200;
const SECTIONS = [
  { key: 'held', title: 'Held back', about: 'Never sent. Writes to storage are made if you continue from here.' },
  { key: 'waiting', title: 'Waiting', about: 'The app gets these in order when the visit ends.' },
] as const;

const { sources, messages } = usePanel();
const live = computed(() => sources.picked?.live);
const counts = computed(() => (live.value?.status.visiting ? live.value.visit : undefined));
const isOpen = shallowRef(false);
const list = shallowRef<VisitList>();

watch([isOpen, counts], async () => {
  if (!counts.value) isOpen.value = false;
  if (isOpen.value) await messages.attempt(async () => (list.value = await live.value?.command('listVisit', {})));
  else list.value = undefined;
});
</script>

<template>
  <template v-if="counts">
    {{ ' · ' }}
    <PopoverBox v-model:open="isOpen" label="Held back and waiting" align="start">
      <template #trigger>
        <button type="button" class="visit-counts" title="Nothing leaves the page during a visit. Show the list">
          {{ formatCount(counts.held) }} held back, {{ formatCount(counts.waiting) }} waiting
        </button>
      </template>
      <div v-if="list" class="visit-list" tabindex="0">
        <section v-for="{ key, title, about } in SECTIONS" :key="key">
          <h2>{{ title }}</h2>
          <p class="muted">{{ list[key].length > 0 ? about : 'Nothing so far.' }}</p>
          <ul v-if="list[key].length > 0" :aria-label="title">
            <li v-for="[label, count] in list[key].slice(0, MAX_ROWS)" :key="label">
              <span class="mono">{{ shorten(label) }}</span>
              <span v-if="count > 1" class="muted"> ×{{ formatCount(count) }}</span>
            </li>
            <li v-if="list[key].length > MAX_ROWS" class="muted">
              And {{ formatCount(list[key].length - MAX_ROWS) }} more
            </li>
          </ul>
        </section>
      </div>
    </PopoverBox>
  </template>
</template>

<style>
.visit-counts {
  padding: 0;
  border: 0;
  background: none;
  color: var(--text);
  font: inherit;
  text-decoration: underline;
  cursor: pointer;
}

.visit-list {
  display: grid;
  gap: 10px;
  max-width: 460px;
  overflow-wrap: anywhere;
}

.visit-list:focus-visible {
  outline-offset: 4px;
}

.visit-list h2 {
  margin: 0;
  font: inherit;
  font-weight: 600;
}

.visit-list ul {
  margin: 4px 0 0;
  padding: 0;
  list-style: none;
}
</style>
