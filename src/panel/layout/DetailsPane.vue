<script setup lang="ts">
import { computed, nextTick, useTemplateRef } from 'vue';
import type { Entry } from '../../model/history/entry';
import { usePanel } from '../core/panel';
import type { Source } from '../core/source';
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
  grid-template: 'heading actions' 28px 'tabs tabs' auto / minmax(0, 1fr) auto;
  align-items: center;
  column-gap: 8px;
  border-bottom: 1px solid var(--line);
}

.tabs {
  display: flex;
  flex-wrap: wrap;
  grid-area: tabs;
  align-self: stretch;
}

.tabs > button {
  flex: none;
  min-height: 25px;
  padding: 2px 10px 0;
  border: 0;
  border-bottom: 2px solid transparent;
  background: none;
  color: var(--muted);
}

@container (width < 440px) {
  .tabs > button {
    flex-grow: 1;
    padding-inline: 3px;
  }
}

/* A low window has no room for a second line. */
@media (height < 320px) {
  @container (width >= 510px) {
    .details-top {
      grid-template: 'tabs heading actions' minmax(26px, auto) / auto minmax(0, 1fr) auto;
      column-gap: 0;
    }

    .tabs > button {
      padding-inline: 6px;
    }
  }

  @container (510px <= width < 640px) {
    .details-top > .entry-heading {
      display: none;
    }
  }

  @container (width < 320px) {
    .tabs > button {
      min-height: 18px;
      padding-top: 0;
      font-size: 11px;
    }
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
  min-height: 24px;
  overflow: auto;
}
</style>
