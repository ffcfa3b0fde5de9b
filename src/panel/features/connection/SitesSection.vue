<script setup lang="ts">
import { Trash2 } from '@lucide/vue';
import { computed, shallowRef, useTemplateRef } from 'vue';
import { LOCAL_HOSTS, parseSite, type Site } from '../../../protocol/sites';
import { asTab } from '../../core/connection';
import { usePanel } from '../../core/panel';
import IconButton from '../../ui/IconButton.vue';

const tab = asTab(usePanel().sources.connection)!;
const status = computed(() => tab.status);
const typed = shallowRef('');
const error = shallowRef('');
const input = useTemplateRef('input');

/** The dialog covers the panel's alerts, so an error is shown here. */
async function attempt(task: () => Promise<void>): Promise<void> {
  error.value = '';
  await task().catch((cause: Error) => (error.value = cause.message));
}

async function switchThisSite(event: Event): Promise<void> {
  const box = event.target as HTMLInputElement;
  await attempt(() => tab.switchSite(status.value.site ?? '', box.checked));
  if (error.value) box.checked = status.value.recordsFromLoad;
}

async function add(): Promise<void> {
  input.value?.focus();
  if (!typed.value.trim()) return;
  await attempt(async () => {
    await tab.switchSite(parseSite(typed.value), true);
    typed.value = '';
  });
}

async function remove({ host, on }: Site): Promise<void> {
  // The button that has the focus goes with its row.
  input.value?.focus();
  await attempt(() => tab.switchSite(host, !on));
}
</script>

<template>
  <div v-if="status.site" class="setting">
    <label for="this-site">Record this site from page load</label>
    <input
      id="this-site"
      type="checkbox"
      aria-describedby="this-site-hint"
      :checked="status.recordsFromLoad"
      @change="switchThisSite"
    />
    <p id="this-site-hint">
      <bdi class="site-host">{{ status.site }}</bdi>, on every port, from its next load.
    </p>
  </div>
  <ul v-if="status.sites.length > 0" class="site-list" aria-label="Sites">
    <li v-for="site in status.sites" :key="site.host">
      <bdi class="site-host">{{ site.host }}</bdi>
      <span class="badge">{{ site.on ? 'on' : 'off' }}</span>
      <IconButton small :icon="Trash2" :label="`Switch ${site.on ? 'off' : 'on'} ${site.host}`" @click="remove(site)" />
    </li>
  </ul>
  <form class="site-form" @submit.prevent="add">
    <input
      ref="input"
      v-model="typed"
      class="field"
      aria-label="Site to record from page load"
      placeholder="staging.example.com"
      spellcheck="false"
    />
    <button class="button">Add site</button>
  </form>
  <div class="setting">
    <p v-if="error" role="alert" class="site-host">{{ error }}</p>
    <p v-else>
      On unless switched off: {{ LOCAL_HOSTS.join(', ') }}. A site that is off gets no code until you open this panel on
      it.
    </p>
  </div>
</template>

<style>
.site-list {
  margin: 0;
  padding: 0;
  list-style: none;
}

.site-list > li,
.site-form {
  display: flex;
  align-items: center;
  gap: 6px;
}

.site-list > li {
  padding: 1px 0;
  border-top: 1px solid var(--faint-line);
}

.site-list .site-host,
.site-form > input {
  flex: 1;
  min-width: 0;
}

.site-host {
  overflow-wrap: anywhere;
}
</style>
