<script setup lang="ts">
import { computed } from 'vue';
import { ABSENT, isNode, isPrivateKey } from '../../../model/graph/graph';
import { childCount, toPath } from '../../../model/graph/path';
import { printPath } from '../../../model/literal/print';
import { formatCount, plural, shorten } from '../format';
import { rowMark } from './marks';
import { cycleStart, isOpaque, type TreeRow } from './tree-rows';
import ValuePreview from './ValuePreview.vue';

/** Deeper rows are indented no further, and say their depth. */
const MAX_INDENT = 16;
const PREVIEW = 160;

const { row, open } = defineProps<{ row: TreeRow; open: boolean; active: boolean }>();
defineEmits<{ toggle: [event: MouseEvent] }>();

const mark = computed(() => rowMark(row));

const badges = computed(() => {
  const { value, at, branch, page, depth } = row;
  const found: { text: string; hint?: string }[] = [];
  if (page) return found;
  if (depth > MAX_INDENT) found.push({ text: `depth ${depth + 1}` });
  if (isPrivateKey(row.path?.key))
    found.push({
      text: 'private',
      hint: 'The store keeps this out of its $state. It is named after the getter that reads it',
    });
  if (value === ABSENT) found.push({ text: 'empty', hint: 'There is no value here' });
  if (typeof value === 'string' && value.length > PREVIEW) found.push({ text: plural(value.length, 'character') });
  if (!isNode(value)) return found;
  const size = childCount(value, at);
  if (size > 2 && ['array', 'map', 'set'].includes(value.kind))
    found.push({ text: formatCount(size), hint: plural(size, 'item') });
  if (value.kind === 'masked') found.push({ text: 'masked', hint: 'Left out when the file was exported' });
  if (isOpaque(value)) {
    if (open)
      found.push({
        text: branch.live?.error ?? 'live value',
        hint: 'As it is in the page now, not as it was at this entry',
      });
    else if (!row.liveUnder)
      found.push({ text: 'by reference', hint: 'What it holds is not recorded, and does not travel' });
  }
  const start = cycleStart(row);
  if (start)
    found.push({
      text: `↻ ${shorten(printPath(toPath(start.path), at), 40) || 'root'}`,
      hint: 'The same object as that one above',
    });
  return found;
});
</script>

<template>
  <div
    class="tree-item"
    role="treeitem"
    tabindex="-1"
    :class="{ active, open }"
    :style="{ '--depth': Math.min(row.depth, MAX_INDENT) }"
    :aria-level="row.depth + 1"
    :aria-posinset="row.position"
    :aria-setsize="row.siblings"
    :aria-expanded="row.expandable ? open : undefined"
    :aria-selected="active"
    :aria-description="mark?.words"
    :data-change="mark?.kind"
  >
    <span class="tree-mark" aria-hidden="true" :title="mark?.words" :data-sign="mark?.sign" />
    <span
      class="twisty"
      :class="{ open, hidden: !row.expandable }"
      @click.stop="$emit('toggle', $event)"
      @dblclick.stop
    />
    <span v-if="row.page" class="mono muted">{{ row.label }}</span>
    <span v-else class="tree-text mono" :class="{ editing: $slots.editor }">
      <template v-if="row.label"
        ><bdi class="tree-key" :class="{ found: row.only?.tag }">{{ shorten(row.label, 80) }}</bdi
        >{{ ': ' }}</template
      >
      <slot name="editor"><ValuePreview class="tree-value" :value="row.value" :at="row.at" :limit="PREVIEW" /></slot>
    </span>
    <template v-if="!$slots.editor">
      <span
        v-for="badge in badges"
        :key="badge.text"
        class="badge"
        :data-text="shorten(badge.text, 80)"
        :title="badge.hint"
      />
      <slot />
    </template>
  </div>
</template>

<style>
.tree-item {
  position: relative;
  display: flex;
  align-items: center;
  height: var(--row);
  padding: 0 4px 0 calc(12px + var(--depth) * 12px);
  outline: none;
  cursor: default;
  white-space: nowrap;
}

.tree-item:hover,
.tree-item.active {
  background: var(--hover);
}

.tree:focus-within .tree-item.active {
  background: var(--selected);
}

.tree-item > .badge {
  margin-left: 6px;
}

/* At the edge, where a click that was meant for the row cannot hit them. */
.tree-item > .row-actions {
  margin-left: auto;
  padding-left: 6px;
}

.tree-text {
  min-width: 0;
  overflow: hidden;
  line-height: var(--row);
  text-overflow: ellipsis;
  white-space: pre;
}

.tree-text.editing {
  display: flex;
  flex: 1;
  align-items: center;
  overflow: visible;
}

.tree-key {
  color: var(--key);
}

.tree-key.found {
  font-weight: 700;
  text-decoration: underline;
}

.tree-item.open .tree-value,
.tree-item.open .tree-value * {
  color: var(--muted);
}

.tree-mark {
  position: absolute;
  left: 0;
  width: 14px;
  color: var(--warning);
  font: 700 11px/var(--row) var(--mono);
  text-align: center;
}

.tree-mark::before {
  content: attr(data-sign);
}

.tree-item[data-change='added'] .tree-mark {
  color: var(--added);
}

.tree-item[data-change='added'] .tree-value {
  background: var(--added-fill);
  box-shadow: 0 0 0 2px var(--added-fill);
}

.tree-item:is([data-change='changed'], [data-change='reordered']) .tree-value {
  background: var(--warning-fill);
  box-shadow: 0 0 0 2px var(--warning-fill);
}
</style>
