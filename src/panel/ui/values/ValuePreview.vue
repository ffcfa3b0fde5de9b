<script setup lang="ts">
import { computed } from 'vue';
import { ABSENT, isLeaf, isNode, type Value } from '../../../model/graph/graph';
import { preview } from '../../../model/literal/print';
import { trackArrivals } from '../../core/source';
import { usePanel } from '../../core/panel';
import { tokenize, type Token } from './tokens';

const { value, at = 0, limit } = defineProps<{ value: Value; at?: number; limit?: number }>();
const { sources } = usePanel();

const tokens = computed((): Token[] => {
  if (sources.picked && isNode(value)) trackArrivals(sources.picked);
  const text = preview(value, at, limit);
  return value === ABSENT || (isNode(value) && isLeaf(value.kind)) ? [{ text, kind: 'nothing' }] : tokenize(text);
});
</script>

<template>
  <span class="value mono"
    ><span v-for="(token, index) in tokens" :key="index" :class="token.kind && `value-${token.kind}`">{{
      token.text
    }}</span></span
  >
</template>

<style>
.value-string {
  color: var(--string);
  /* Right-to-left text stays inside its quotes. */
  unicode-bidi: isolate;
}

.value-number {
  color: var(--number);
}

.value-nothing {
  color: var(--muted);
}
</style>
