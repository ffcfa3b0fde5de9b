<script setup lang="ts">
import { usePanel } from '../core/panel';
import ModalDialog from '../ui/ModalDialog.vue';

type Line = [keys: string[], description: string];

const { contributions } = usePanel();
const anywhere = new Map<string, string[]>();
for (const { key, description } of contributions.flatMap(({ shortcuts = [] }) => shortcuts)) {
  const name = /^[A-Z]$/.test(key) ? `Shift+${key}` : key.replace(/^[a-z]$/, (letter) => letter.toUpperCase());
  anywhere.set(description, [...(anywhere.get(description) ?? []), name]);
}

const groups: Record<string, Line[]> = {
  Anywhere: [...anywhere].map(([description, keys]) => [
    keys.length > 2 ? [`${keys[0]}–${keys.at(-1)}`] : keys,
    description,
  ]),
  'In the timeline': [
    [['↑', '↓'], 'Select an entry; with Shift, a range'],
    [['Home', 'End'], 'Select the first or last entry'],
    [['←', '→'], 'Go to the cause or the first consequence; close or open a run'],
    [['Enter'], 'Jump to the entry'],
    [['.'], 'Open the entry’s menu'],
  ],
  'In a tree or a diff': [
    [['↑', '↓'], 'Move'],
    [['←', '→'], 'Close or open'],
    [['*'], 'Open all below, in a tree'],
    [['Enter', 'F2'], 'Edit the value, in the State tree'],
    [['.'], 'Open the value’s menu'],
  ],
};
</script>

<template>
  <ModalDialog title="Keyboard shortcuts" :width="720">
    <div class="shortcuts">
      <section v-for="(lines, title) in groups" :key="title">
        <h3>{{ title }}</h3>
        <dl>
          <template v-for="[keys, description] in lines" :key="description">
            <dt>
              <kbd v-for="key in keys" :key>{{ key }}</kbd>
            </dt>
            <dd>{{ description }}</dd>
          </template>
        </dl>
      </section>
    </div>
  </ModalDialog>
</template>

<style>
.shortcuts {
  columns: 300px;
}

.shortcuts > section {
  padding-bottom: 12px;
  break-inside: avoid;
}

.shortcuts dl {
  display: grid;
  grid-template-columns: 84px 1fr;
  gap: 5px 8px;
  margin-top: 6px;
}

.shortcuts kbd + kbd {
  margin-left: 3px;
}
</style>
