<script setup lang="ts">
import { computed } from 'vue';
import type { Path } from '../../../model/graph/path';
import { printPath } from '../../../model/literal/print';
import { formatCount, shorten } from '../../ui/format';
import { largestBranches } from '../../../analysis/branches';
import type { Measured } from './use-branches';

const SHOWN = 15;

const { measured } = defineProps<{ measured: Measured }>();
defineEmits<{ reveal: [path: Path] }>();

const rows = computed(() =>
  largestBranches(measured.root, SHOWN).map((branch) => ({
    ...branch,
    name: shorten(printPath(branch.path, measured.at)),
    share: (100 * branch.bytes) / measured.root.bytes,
  })),
);

function formatBytes(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 1e6 ? `${(bytes / 1000).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}
</script>

<template>
  <table class="stats-table" aria-label="Largest branches">
    <thead>
      <tr>
        <th scope="col">Largest branches at #{{ measured.at }}</th>
        <th scope="col">Values</th>
        <th scope="col" title="An estimate, for comparing branches">Size</th>
        <th scope="col">Share</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="({ path, name, values, bytes, share }, index) in rows" :key="index">
        <th scope="row">
          <div class="stats-name" :style="{ paddingLeft: `${(path.length - 1) * 12}px` }">
            <button type="button" class="mono ellipsis" :title="`Show ${name} in State`" @click="$emit('reveal', path)">
              <bdi>{{ name }}</bdi>
            </button>
          </div>
        </th>
        <td>{{ formatCount(values) }}</td>
        <td>{{ formatBytes(bytes) }}</td>
        <td class="stats-share" :style="{ '--share': `${share}%` }">{{ share < 1 ? '<1' : Math.round(share) }}%</td>
      </tr>
    </tbody>
  </table>
</template>

<style>
.stats-share {
  min-width: 72px;
  background: linear-gradient(var(--selected) 0 0) left / var(--share) 14px no-repeat;
}
</style>
