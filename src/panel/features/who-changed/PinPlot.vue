<script setup lang="ts">
import { computed } from 'vue';
import { parseSteps, printSteps } from '../../../model/filter/path-pattern';
import { isNode } from '../../../model/graph/graph';
import type { ValueTarget } from '../../core/contribution';
import { PathHistory } from '../../../analysis/path-history';
import { useScan } from '../../core/use-scan';
import ValuePlot from './ValuePlot.vue';

const { target } = defineProps<{ target: ValueTarget }>();
const source = computed(() => target.source);
// The target is made anew for each entry, and its text is not.
const path = computed(() => (isNode(target.value) ? '' : printSteps(target.path)));
const history = useScan(
  () => source.value,
  (recording) => (path.value ? new PathHistory(recording, parseSteps(path.value) ?? []) : undefined),
);
</script>

<template>
  <ValuePlot :source :history :name="path" />
</template>
