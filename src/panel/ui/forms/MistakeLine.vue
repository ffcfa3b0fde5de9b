<script setup lang="ts">
import { shorten } from '../format';
import type { Mistake } from './mistake';

defineProps<{ mistake: Mistake }>();
</script>

<template>
  <p class="mistake" role="alert">
    {{ shorten(mistake.message, 1000) }}
    <code v-if="mistake.excerpt?.some(Boolean)" aria-hidden="true"
      >{{ mistake.excerpt[0] }}<mark>{{ mistake.excerpt[1] || ' ' }}</mark
      >{{ mistake.excerpt[2] }}</code
    >
  </p>
</template>

<style>
.mistake {
  color: var(--error);
  font: 12px/16px var(--sans);
  overflow-wrap: anywhere;
  white-space: normal;
}

.mistake > code {
  margin-left: 6px;
  color: var(--text);
  white-space: pre-wrap;
}

.mistake mark {
  background: var(--removed-mark);
  color: inherit;
  text-decoration: underline wavy var(--error);
}
</style>
