<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue';
import type { Source } from '../core/source';
import { transferShare } from './transfer';

/** A transfer that is over sooner needs no bar. */
const PATIENCE_MS = 150;

const { source } = defineProps<{ source: Source }>();
const share = computed(() => transferShare(source));
const isShown = shallowRef(false);

watch(
  () => share.value !== undefined,
  (isLoading, _, onCleanup) => {
    isShown.value = false;
    const timer = setTimeout(() => (isShown.value = isLoading), PATIENCE_MS);
    onCleanup(() => clearTimeout(timer));
  },
  { immediate: true },
);
</script>

<template>
  <div class="transfer">
    <div
      v-if="isShown && share !== undefined"
      role="progressbar"
      aria-label="Loading the state"
      :aria-valuenow="Math.round(share * 100)"
      :style="{ '--share': share }"
    />
  </div>
</template>

<style>
.transfer {
  position: relative;
  z-index: 5;
}

.transfer > div {
  position: absolute;
  inset: -1px 0 auto;
  height: 3px;
  background: linear-gradient(to right, var(--accent) calc(var(--share) * 100%), var(--selected) 0);
}
</style>
