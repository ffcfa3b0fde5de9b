<script setup lang="ts">
import { Lock, RotateCw, ShieldAlert, X } from '@lucide/vue';
import { computed, useTemplateRef } from 'vue';
import { LOCAL_HOSTS, type Site } from '../protocol/sites';
import { useActiveTab } from './use-active-tab';

const { page, error, needsReload, switchSite, allowAccess, reload } = useActiveTab();
const ICON = '/icons/icon-48.png';
const main = useTemplateRef('main');

const groups = computed(() =>
  [
    { id: 'on', title: 'Sites that are on', verb: 'Switch off', sites: page.value?.sites.filter(({ on }) => on) ?? [] },
    {
      id: 'off',
      title: 'Local addresses that are off',
      verb: 'Switch on',
      sites: page.value?.sites.filter(({ on }) => !on) ?? [],
    },
  ].filter(({ sites }) => sites.length > 0),
);

async function removeFromList({ host, on }: Site): Promise<void> {
  await switchSite(host, !on);
  // The button that had the focus has gone with its row.
  main.value?.focus();
}
</script>

<template>
  <header>
    <img :src="ICON" alt="" width="20" height="20" />
    <h1>Storescope</h1>
  </header>

  <main ref="main" tabindex="-1">
    <section v-if="page" class="card" aria-label="This page">
      <template v-if="page.access === 'no-permission'">
        <p class="notice">
          <ShieldAlert :size="16" aria-hidden="true" />
          <span>
            The browser has withdrawn Storescope's access to <bdi class="host">{{ page.site }}</bdi>, so nothing can be
            recorded here.
          </span>
        </p>
        <button type="button" class="action" @click="allowAccess">Allow access</button>
      </template>

      <template v-else-if="page.site">
        <bdi class="host current">{{ page.site }}</bdi>
        <div class="setting">
          <label for="record">Record this site from page load</label>
          <button
            id="record"
            type="button"
            role="switch"
            :aria-checked="page.recordsFromLoad"
            aria-describedby="effect"
            @click="switchSite(page.site, !page.recordsFromLoad)"
          />
        </div>
        <p id="effect" class="hint">
          {{
            page.recordsFromLoad
              ? 'Open DevTools at any time. The Storescope tab has the history since the page loaded.'
              : 'This site gets no code until you open the Storescope tab in DevTools.'
          }}
        </p>
        <button v-if="needsReload" type="button" class="action" @click="reload">
          <RotateCw :size="13" aria-hidden="true" /> Reload to apply
        </button>
      </template>

      <p v-else class="notice">
        <Lock :size="16" aria-hidden="true" />
        <span v-if="page.access === 'restricted'">The browser lets no extension into this page.</span>
        <span v-else>A file is recorded from the moment you open the Storescope tab in DevTools.</span>
      </p>
    </section>

    <p v-if="error" role="alert" class="error">{{ error }}</p>

    <section v-for="group in groups" :key="group.id">
      <h2 :id="group.id">{{ group.title }}</h2>
      <ul :aria-labelledby="group.id">
        <li v-for="site in group.sites" :key="site.host">
          <bdi class="host">{{ site.host }}</bdi>
          <button
            type="button"
            class="remove"
            :aria-label="`${group.verb} ${site.host}`"
            :title="group.verb"
            @click="removeFromList(site)"
          >
            <X :size="14" aria-hidden="true" />
          </button>
        </li>
      </ul>
    </section>
  </main>

  <footer class="hint">On unless switched off: {{ LOCAL_HOSTS.join(', ') }}</footer>
</template>
