<script setup lang="ts">
import { computed, nextTick, useTemplateRef, watch } from 'vue';
import type { Entry } from '../../model/entry';
import { usePanel } from '../app/panel';
import type { Source } from '../app/source';
import WidgetPlace from '../ui/WidgetPlace.vue';
import EntryActions from './EntryActions.vue';
import EntryHeading from './EntryHeading.vue';
import EntryProblems from './EntryProblems.vue';
import { availableTabs } from './tabs';

defineProps<{ source: Source; entry: Entry }>();
const panel = usePanel();
const tabs = computed(() => availableTabs(panel));
const open = computed(() => tabs.value.find(({ id }) => id === panel.tab.value) ?? tabs.value[0]);
const list = useTemplateRef('list');
const openButton = () => list.value?.querySelector<HTMLElement>('[aria-selected=true]');

watch(open, () => openButton()?.scrollIntoView({ block: 'nearest', inline: 'nearest' }), { flush: 'post' });

async function move(event: KeyboardEvent): Promise<void> {
  const index = tabs.value.indexOf(open.value);
  const target = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
  if (target === undefined) return;
  event.preventDefault();
  panel.tab.value = tabs.value.at(target % tabs.value.length)?.id ?? open.value.id;
  await nextTick();
  openButton()?.focus();
}
</script>

<template>
  <div class="details-top">
    <EntryHeading :source :entry />
    <EntryActions :source :entry />
    <div ref="list" class="tabs" role="tablist" aria-label="Details" @keydown="move">
      <button
        v-for="(tab, index) in tabs"
        :id="`tab-${index}`"
        :key="tab.id"
        type="button"
        role="tab"
        aria-controls="details"
        :aria-selected="tab === open"
        :tabindex="tab === open ? 0 : -1"
        @click="panel.tab.value = tab.id"
      >
        {{ tab.id }}
      </button>
    </div>
  </div>
  <WidgetPlace place="entry" :given="{ source, entry }" />
  <div id="details" class="details" role="tabpanel" tabindex="-1" :aria-labelledby="`tab-${tabs.indexOf(open)}`">
    <EntryProblems v-if="open.id === 'Diff' && !panel.selection.range" :source :entry />
    <component :is="open.component" :key="open.id" :source :entry />
  </div>
</template>

<style>
.details-top {
  display: grid;
  flex: none;
  grid-template: 'heading actions' 28px 'tabs tabs' 25px / minmax(0, 1fr) auto;
  align-items: center;
  column-gap: 8px;
  border-bottom: 1px solid var(--line);
}

/* A low window has no room for a second line. */
@media (height < 320px) {
  @container (width >= 540px) {
    .details-top {
      grid-template: 'tabs heading actions' 26px / auto minmax(0, 1fr) auto;
    }
  }
}

.tabs {
  display: flex;
  grid-area: tabs;
  align-self: stretch;
  overflow-x: auto;
  scrollbar-width: none;
}

.tabs > button {
  flex: none;
  padding: 2px 10px 0;
  border: 0;
  border-bottom: 2px solid transparent;
  background: none;
  color: var(--muted);
}

@container (width < 360px) {
  .tabs > button {
    flex-grow: 1;
    padding-inline: 3px;
    font-size: 11px;
  }
}

.tabs > button:hover {
  background: var(--hover);
  color: var(--text);
}

.tabs > [aria-selected='true'] {
  border-color: var(--accent);
  color: var(--accent);
}

.details {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
  overflow: auto;
}
</style>
