<script setup lang="ts">
import { TabsContent, TabsList, TabsRoot, TabsTrigger } from 'reka-ui';
import { computed, nextTick, useTemplateRef, watch } from 'vue';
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

// reka-ui opens whichever tab gets the focus, so a tab that a shortcut has closed must not keep the focus.
watch(
  () => open.value.id,
  () => {
    if (list.value?.contains(document.activeElement))
      list.value.querySelector<HTMLElement>('[aria-selected=true]')?.focus();
  },
  { flush: 'post' },
);

/** reka-ui waits for a `focus` event, which an inactive Firefox window, such as a script's, does not fire. */
async function openFocusedTab(): Promise<void> {
  await nextTick();
  list.value?.querySelectorAll('button').forEach((button) => button === document.activeElement && button.click());
}
</script>

<template>
  <TabsRoot class="details-pane" :model-value="open.id" @update:model-value="panel.tab.value = $event">
    <div class="details-top">
      <EntryHeading :source :entry />
      <EntryActions :source :entry />
      <TabsList as-child>
        <div ref="list" class="tabs" aria-label="Details" @keydown.left.right.home.end="openFocusedTab">
          <!-- By itself, reka-ui makes the last focused tab the Tab stop, and ignores a script's click. -->
          <TabsTrigger v-for="tab in tabs" :key="tab.id" :value="tab.id" as-child>
            <button type="button" :tabindex="tab === open ? 0 : -1" @click="panel.tab.value = tab.id">
              {{ tab.id }}
            </button>
          </TabsTrigger>
        </div>
      </TabsList>
    </div>
    <WidgetPlace place="entry" :given="{ source, entry }" />
    <!-- All tabs share this one panel, so that scripts find exactly one `tabpanel`. -->
    <TabsContent :value="open.id" force-mount as-child>
      <div class="details" tabindex="-1">
        <EntryProblems v-if="open.id === 'Diff' && !panel.selection.range" :source :entry />
        <component :is="open.component" :key="open.id" :source :entry />
      </div>
    </TabsContent>
  </TabsRoot>
</template>

<style>
.details-pane {
  display: contents;
}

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

  @container (510px <= width < 700px) {
    .details-top > .entry-heading {
      display: none;
    }

    .tabs > button {
      padding-inline: 4px;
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
