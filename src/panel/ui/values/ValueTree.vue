<script setup lang="ts">
import type { Value } from '../../../model/graph/graph';
import { unwrap } from '../../../model/graph/versions';
import { usePanel } from '../../core/panel';
import { Branch, seedRow } from './tree-rows';
import { useTreeState } from './tree-state';
import TreeView from './TreeView.vue';

/** Any value, as a tree that opens. It is as high as its rows, up to the height of the window. */
const {
  value,
  at = 0,
  name = '',
  open,
} = defineProps<{
  /** The accessible name. */
  label: string;
  value: Value;
  at?: number;
  /** Makes the top row read `name: value`. */
  name?: string;
  /** Whether the top row starts open. */
  open?: boolean;
}>();

const branch = new Branch();
const tree = useTreeState(
  usePanel(),
  (options) => [seedRow({ branch, label: name, path: undefined, value: unwrap(value, at), at }, options)],
  (row) => open && row.depth === 0,
);
</script>

<template>
  <TreeView class="value-tree" :label :tree />
</template>

<style>
.value-tree {
  flex: none;
  max-height: 100vh;
}
</style>
