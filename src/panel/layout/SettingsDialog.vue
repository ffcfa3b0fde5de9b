<script setup lang="ts">
import { usePanel } from '../core/panel';
import ModalDialog from '../ui/ModalDialog.vue';

const sections = usePanel()
  .contributions.flatMap(({ settings = [] }) => settings)
  .sort((a, b) => a.order - b.order);
</script>

<template>
  <ModalDialog title="Settings" :width="500">
    <section v-for="section in sections" :key="section.title" class="settings-section">
      <h3>{{ section.title }}</h3>
      <component :is="section.component" />
    </section>
  </ModalDialog>
</template>

<style>
.settings-section {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 8px;
}

.settings-section + .settings-section {
  margin-top: 12px;
  padding-top: 12px;
  border-top: 1px solid var(--line);
}

/* A label, its control, and a paragraph that explains it. */
.setting {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  align-items: center;
  column-gap: 16px;
}

.setting > :is(input, select, button) {
  grid-area: 1 / 2 / span 2;
}

.setting > [type='number'] {
  width: 96px;
}

.setting > p {
  color: var(--muted);
  font-size: 11px;
}

.setting > [role='alert'] {
  color: var(--error);
}
</style>
