<script setup lang="ts">
import { computed } from 'vue';
import { asTab } from '../../core/connection';
import { usePanel } from '../../core/panel';
import { explainSurvey } from '../../core/survey';
import { useSurvey } from './use-survey';

const { sources, messages } = usePanel();
const tab = asTab(sources.connection)!;
const survey = useSurvey(tab);
/** A site that is off is entered late, and a store that no mounted app holds is then out of reach. */
const siteToRecord = computed(() => (tab.status.recordsFromLoad ? undefined : tab.status.site));

async function recordAndReload(site: string): Promise<void> {
  await tab.switchSite(site, true);
  tab.reloadPage();
}
</script>

<template>
  <!-- A frame that the panel has stopped listening to may well have a supported store. A notice explains that case. -->
  <div
    v-if="tab.status.state === 'connected' && tab.status.dropped.length === 0"
    class="no-store-help"
    aria-live="polite"
  >
    <p>{{ survey && explainSurvey(survey) }}</p>
    <template v-if="siteToRecord">
      <p>
        Storescope came to <bdi>{{ siteToRecord }}</bdi> after it had loaded, and may have missed a store that no
        mounted app holds.
      </p>
      <button type="button" class="button" @click="messages.attempt(() => recordAndReload(siteToRecord!))">
        Record from page load and reload
      </button>
    </template>
  </div>
</template>

<style>
.no-store-help {
  display: grid;
  justify-items: center;
  gap: 6px;
}

/* Keeps its place until the page has been looked at. */
.no-store-help > p:first-child {
  min-height: 1lh;
  color: var(--text);
}
</style>
