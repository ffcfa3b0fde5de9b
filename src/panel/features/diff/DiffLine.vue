<script setup lang="ts">
import { computed } from 'vue';
import { ABSENT, type Value } from '../../../model/graph/graph';
import { preview } from '../../../model/literal/print';
import ValuePreview from '../../ui/values/ValuePreview.vue';
import { canOpen, pathText, type DiffRow } from './diff-rows';
import { notesOn } from './notes';
import { abridge, diffText, type Segment } from './text-diff';

const SIGNS = { added: '+', removed: '−', changed: '~', reordered: '↕', moved: '↕' };
const WHOLE_TEXT = 118;

const { row, dense, vue } = defineProps<{ row: DiffRow; open: boolean; dense: boolean; vue: number | undefined }>();
defineEmits<{ toggle: [] }>();

const path = computed(() => pathText(row));
/** A long path wraps between its steps. */
const steps = computed(() => path.value.split(/(?=[.[])/));

const sides = computed((): { name: string; value: Value; at: number; segments?: Segment[] }[] => {
  const { before, after, from, to } = row;
  const [old, now] = [before, after].map((value) => (typeof value === 'string' ? value : undefined));
  const marked = old !== undefined && now !== undefined && row.kind === 'changed' ? diffText(old, now) : undefined;
  const context = dense ? 10 : Math.max(old?.length ?? 0, now?.length ?? 0) > WHOLE_TEXT ? 30 : WHOLE_TEXT;
  return [
    { name: 'before', value: before, at: from, segments: marked && abridge(marked[0], context) },
    { name: 'after', value: after, at: to, segments: marked && abridge(marked[1], context) },
  ];
});
const notes = computed(() => notesOn(row, vue));
</script>

<template>
  <tr
    role="row"
    class="diff-row"
    :class="{ part: row.depth > 0, noted: notes.length > 0 }"
    :data-change="row.kind"
    :style="{ '--depth': Math.min(row.depth, 6) }"
  >
    <td role="cell" class="diff-path mono" :title="path">
      <template v-for="(step, index) in steps" :key="index"><wbr v-if="index > 0 && !dense" />{{ step }}</template>
    </td>
    <td
      v-for="side in sides"
      :title="dense ? preview(side.value, side.at, 300) : undefined"
      :key="side.name"
      role="cell"
      :class="[`diff-${side.name}`, { filled: side.value !== ABSENT && !row.moves }]"
    >
      <span v-if="row.kind === 'moved' && side.name === 'before'" class="muted"
        >was at position {{ row.moves?.[0].from }}</span
      >
      <span v-else-if="side.segments" class="value-string mono"
        >"<component :is="segment.changed ? 'mark' : 'span'" v-for="(segment, index) in side.segments" :key="index">{{
          segment.text
        }}</component
        >"</span
      >
      <ValuePreview v-else :value="side.value" :at="side.at" />
    </td>
    <td role="cell" class="diff-notes">
      <span class="diff-gutter">
        <span class="diff-sign" role="img" :aria-label="row.kind" :title="row.kind" :data-sign="SIGNS[row.kind]" />
        <button
          v-if="canOpen(row)"
          type="button"
          class="twisty"
          tabindex="-1"
          aria-label="Expand"
          :class="{ open }"
          :aria-expanded="open"
          @click.stop="$emit('toggle')"
        />
      </span>
      <span v-if="notes.length > 0" class="diff-badges">
        <span
          v-for="note in dense ? notes.slice(0, 1) : notes"
          :key="note.text"
          class="badge ellipsis"
          :class="{ warning: note.isWarning }"
          :title="note.hint"
          >{{ dense ? note.word : note.text }}</span
        >
      </span>
      <slot />
    </td>
  </tr>
</template>

<style>
.diff-row {
  position: relative;
  display: grid;
  grid-template-columns: minmax(0, 8fr) minmax(0, 7fr) minmax(0, 7fr);
  box-shadow: inset 0 -1px var(--faint-line);
  cursor: default;
}

.diff-row > :is(td, th) {
  padding: 2px 6px;
  overflow-wrap: anywhere;
  text-align: left;
}

.diff-row > td {
  white-space: pre-wrap;
}

.diff-row .mono {
  line-height: 15px;
}

.diff-row > .diff-path {
  padding: 3px 6px 2px calc(28px + var(--depth, 0) * 8px);
}

.diff-row.part > .diff-path {
  color: var(--muted);
}

tbody > .diff-row:is(:hover, :focus) {
  background: var(--hover);
}

.diff-row:focus-visible {
  outline-width: 1px;
  outline-offset: -1px;
}

.diff-row > .filled {
  box-shadow: inset 0 -1px var(--background);
}

.diff-before.filled {
  background: var(--removed-fill);
}

.diff-after.filled {
  background: var(--added-fill);
}

.diff-row mark {
  border-radius: 2px;
  color: var(--text);
}

.diff-before mark {
  background: var(--removed-mark);
  text-decoration: line-through;
}

.diff-after mark {
  background: var(--added-mark);
  text-decoration: underline;
}

.diff-row > .diff-notes {
  grid-column: 1 / -1;
  padding: 0;
  font-size: 0;
  line-height: 0;
}

.diff-gutter {
  position: absolute;
  top: 0;
  left: 0;
  display: flex;
}

.diff-gutter > .twisty {
  margin-left: calc(var(--depth) * 8px);
}

.diff-sign {
  width: 14px;
  color: var(--warning);
  font: 700 11px/var(--row) var(--mono);
  text-align: center;
}

.diff-sign::before {
  content: attr(data-sign);
}

.part .diff-sign {
  visibility: hidden;
}

[data-change='added'] .diff-sign {
  color: var(--added);
}

[data-change='removed'] .diff-sign {
  color: var(--removed);
}

.diff-badges {
  display: flex;
  gap: 4px;
  padding: 2px 6px 4px 28px;
}

.diff-badges > .ellipsis {
  flex: 0 1 auto;
}

.diff-notes > .row-actions {
  position: absolute;
  top: 0;
  right: calc(100% * 14 / 22 + 2px);
  border-radius: 5px;
  background: var(--raised);
  box-shadow: 0 0 0 1px var(--line);
}

/* In a narrow pane the path has a line of its own. */
@container (width < 460px) {
  .diff:not(.dense) .diff-row {
    grid-template-columns: repeat(2, minmax(0, 1fr));
    padding-left: 22px;
  }

  .diff:not(.dense) .diff-path {
    grid-column: 1 / -1;
    padding-left: calc(6px + var(--depth) * 8px);
  }

  .diff:not(.dense) th.diff-path {
    position: absolute;
    clip-path: inset(50%);
  }

  .diff:not(.dense) .diff-badges {
    padding-left: 6px;
  }

  .diff:not(.dense) .row-actions {
    right: 2px;
  }
}

/* In a virtualised table every row is one line. */
.dense .diff-row {
  height: var(--row);
}

.dense .diff-row > :is(.diff-path, .diff-before, .diff-after) {
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: pre;
}

.dense .noted > .diff-after {
  padding-right: 70px;
}

.dense .diff-badges {
  position: absolute;
  top: 0;
  right: 0;
  max-width: 70px;
  padding: 2px;
}
</style>
