<script setup lang="ts">
import { usePanel } from '../../core/panel';
import type { Source } from '../../core/source';
import { INFERRED, KIND_NAMES, titleOf } from '../../ui/entry-text';
import { plural } from '../../ui/format';
import type { CauseChain } from '../../../analysis/causes';

defineProps<{ source: Source; chain: CauseChain }>();
const { selection } = usePanel();
</script>

<template>
  <p v-if="chain.folded" class="muted">The first causes are older than the history.</p>
  <p v-if="chain.omitted > 0" class="muted">{{ plural(chain.omitted, 'earlier cause') }}, then:</p>
  <ol class="causes" aria-label="Causes">
    <li v-for="(entry, index) in chain.entries" :key="entry.number" :style="{ '--depth': Math.max(0, index - 1) }">
      <span class="muted">{{ `${KIND_NAMES[entry.kind]} ` }}</span>
      <bdi v-if="index === chain.entries.length - 1" class="ellipsis">{{ titleOf(source.recording, entry) }}</bdi>
      <button v-else type="button" class="link ellipsis" title="Show its trace" @click="selection.select(entry.number)">
        <bdi>{{ titleOf(source.recording, entry) }}</bdi>
      </button>
      <span class="muted">{{ ` #${entry.number}` }}</span>
      <span v-if="entry.inferred" class="badge warning" :title="INFERRED">cause inferred</span>
    </li>
  </ol>
</template>

<style>
.causes > li {
  display: flex;
  align-items: center;
  gap: 5px;
  height: var(--row);
  padding: 0 10px 0 calc(24px + min(var(--depth), 6) * 12px);
  white-space: nowrap;
}

.causes > li + li::before {
  flex: none;
  width: 7px;
  height: 8px;
  margin: -7px 0 0 3px;
  border: solid var(--control-line);
  border-width: 0 0 1px 1px;
  content: '';
}
</style>
