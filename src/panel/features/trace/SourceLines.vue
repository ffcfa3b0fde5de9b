<script setup lang="ts">
import { computed, onMounted, useTemplateRef } from 'vue';
import type { SourceFile } from '../../../stacks/source-file';

/** Enough for nearly any function, and little enough to lay out at once. */
const AROUND = 150;

const { file, line, column } = defineProps<{ file: SourceFile; line: number; column: number; label: string }>();
const scroller = useTemplateRef('scroller');
const lines = computed(() => {
  const [first, last] = [Math.max(1, line - AROUND), Math.min(file.lineCount, line + AROUND)];
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, offset) => {
    const number = first + offset;
    return { number, tokens: file.tokens(number, number === line ? column : 1) };
  });
});

onMounted(() => {
  const current = scroller.value?.querySelector<HTMLElement>('[aria-current]');
  if (scroller.value && current) scroller.value.scrollTop = current.offsetTop - scroller.value.clientHeight / 2 + 8;
  scroller.value?.scrollIntoView({ block: 'nearest' });
});
</script>

<template>
  <div ref="scroller" class="source-lines mono" role="region" tabindex="0" :aria-label="label">
    <div
      v-for="{ number, tokens } in lines"
      :key="number"
      :data-line="number"
      :aria-current="number === line || undefined"
    >
      <span v-for="(token, index) in tokens" :key="index" :class="token.style">{{ token.text }}</span>
    </div>
  </div>
</template>

<style>
.source-lines {
  position: relative;
  display: grid;
  max-height: min(242px, 35vh);
  margin: 2px 8px 4px 24px;
  overflow: auto;
  border: 1px solid var(--line);
  border-radius: 4px;
  tab-size: 2;
  white-space: pre;
}

.source-lines > div::before {
  display: inline-block;
  min-width: 44px;
  padding-right: 10px;
  color: var(--muted);
  text-align: right;
  content: attr(data-line);
}

.source-lines > [aria-current] {
  background: var(--warning-fill);
}

.source-lines > [aria-current]::before {
  content: '▶ ' attr(data-line);
}

.tok-keyword {
  color: var(--key);
}

.tok-string,
.tok-string2 {
  color: var(--string);
}

.tok-number,
.tok-bool {
  color: var(--number);
}

.tok-comment {
  color: var(--muted);
}
</style>
