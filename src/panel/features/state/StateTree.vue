<script setup lang="ts">
import { Pin, PinOff } from '@lucide/vue';
import { computed, useTemplateRef } from 'vue';
import { ABSENT } from '../../../model/graph/graph';
import { toPath } from '../../../model/graph/path';
import type { Action, ValueTarget } from '../../core/contribution';
import { usePanel } from '../../core/panel';
import type { Source } from '../../core/source';
import { shorten } from '../../ui/format';
import WidgetPlace from '../../ui/WidgetPlace.vue';
import type { Branch, TreeRow } from '../../ui/values/tree-rows';
import type { TreeState } from '../../ui/values/tree-state';
import TreeView from '../../ui/values/TreeView.vue';
import { moduleBadges } from './modules';
import type { StateTrees } from './state-trees';

/** An edit keeps the target that it began on, so that new entries do not disturb the typing. */
export interface OpenEditor {
  branch: Branch;
  target: ValueTarget;
  mode: string;
}

const props = defineProps<{ label: string; source: Source; tree: TreeState; trees: StateTrees }>();
const edit = defineModel<OpenEditor | undefined>('edit');
const { actionGroups, contributions, messages } = usePanel();
const view = useTemplateRef('view');
const editor = contributions.find((contribution) => contribution.editor)?.editor;
const moduleOf = computed(() => moduleBadges(props.source.modules, props.source.recording.traits));

function targetOf({ path, value, at }: TreeRow): ValueTarget {
  return { source: props.source, path: toPath(path), value, at, where: 'state' };
}

/** A pin whose value is gone may hold only the start of its path, so nothing may act on that. */
const isLostPin = (row: TreeRow): boolean =>
  props.tree === props.trees.pinned && row.depth === 0 && row.value === ABSENT;

function actionsFor(row: TreeRow): Action[][] {
  const target = targetOf(row);
  const run = (): void => props.trees.togglePin(row);
  const pin: Action = props.trees.isPinned(row)
    ? { label: 'Unpin', icon: PinOff, primary: true, run }
    : { label: 'Pin', hint: 'Pin above the tree', icon: Pin, primary: true, run };
  if (isLostPin(row)) return [[pin]];
  return [...actionGroups(({ valueActions }) => valueActions?.(target)), row.path ? [pin] : []];
}

function startEdit(row: TreeRow, mode = 'value'): void {
  if (row.page || row.liveUnder || isLostPin(row) || (mode === 'value' && !editor?.canEdit(targetOf(row)))) return;
  edit.value = { branch: row.branch, target: targetOf(row), mode };
}

function endEdit(): void {
  const hadFocus = !!document.activeElement?.closest('.tree-item') || document.activeElement === document.body;
  edit.value = undefined;
  if (hadFocus) view.value?.focus();
}

function onValueClick(row: TreeRow): void {
  if (row.liveUnder) return;
  const [action] = contributions.flatMap(({ valueClick }) => valueClick?.(targetOf(row)) ?? []);
  if (action && !action.disabled) void messages.attempt(action.run);
}

defineExpose({ startEdit, focus: () => view.value?.focus() });
</script>

<template>
  <TreeView
    ref="view"
    :label
    :tree
    :actions="actionsFor"
    :editing="edit?.branch"
    @activate="startEdit"
    @value-click="onValueClick"
  >
    <template #editor>
      <component
        :is="editor.component"
        v-if="editor && edit"
        :target="edit.target"
        :mode="edit.mode"
        @close="endEdit"
      />
    </template>
    <template #after="{ row }">
      <span
        v-if="moduleOf(row)"
        class="badge module-badge"
        :data-text="shorten(moduleOf(row)!.text, 60)"
        :title="moduleOf(row)!.hint"
      />
      <span v-if="tree === trees.pinned && row.depth === 0" class="pin-widgets"
        ><WidgetPlace place="pin" :given="{ target: targetOf(row) }"
      /></span>
    </template>
  </TreeView>
</template>

<style>
.module-badge {
  border-color: var(--selected);
  background: var(--tint);
  color: var(--accent);
}

.pin-widgets {
  display: flex;
  flex: none;
  order: 1;
  margin-left: auto;
  padding-left: 8px;
}

.pin-widgets:has(+ .row-actions) {
  margin-left: 0;
}
</style>
