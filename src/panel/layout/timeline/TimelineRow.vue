<script setup lang="ts">
import {
  CircleX,
  Diamond,
  EyeOff,
  Flag,
  History,
  Package,
  Pencil,
  PenLine,
  Radio,
  Replace,
  Signpost,
  TriangleAlert,
  Zap,
} from '@lucide/vue';
import { formatCount } from '../../ui/format';
import type { RowView } from './row-view';

defineProps<RowView>();
defineEmits<{ toggleRun: [] }>();

const ICONS = {
  base: Flag,
  mutation: Diamond,
  action: Zap,
  change: PenLine,
  replace: Replace,
  module: Package,
  event: Radio,
  edit: Pencil,
  travel: History,
  failed: CircleX,
  mistake: TriangleAlert,
  unnoticed: EyeOff,
};
</script>

<template>
  <div
    :id="`entry-${number}`"
    class="entry"
    role="option"
    tabindex="-1"
    :class="[problem, { faded: tag, 'new-route': newRoute }]"
    :data-entry="number"
    :data-kind="kind"
    :data-cause="cause"
    :title="hint"
  >
    <span class="entry-number">{{ number }}</span>
    <span
      v-for="(line, level) in lines"
      :key="level"
      class="entry-line"
      :class="{ on: line === 'c', own: level === lines.length - 1, loose: causeTag }"
    />
    <component :is="ICONS[problem ?? kind]" class="entry-icon" :size="12" aria-hidden="true" />
    <bdi class="entry-label ellipsis">{{ title }}</bdi>
    <span v-if="runSize" class="badge entry-run" @click.stop="$emit('toggleRun')" @dblclick.stop>
      <span class="twisty" :class="{ open: runOpen }" />×{{ formatCount(runSize) }}
    </span>
    {{ ' ' }}
    <span v-if="causeTag" class="entry-by ellipsis">{{ causeTag }}{{ ' ' }}</span>
    <span class="entry-summary ellipsis mono">{{ summary }}</span>
    <span v-if="problem === 'unnoticed'" class="badge warning">unnoticed</span>
    <span v-if="isNeedless" class="badge warning">needless render</span>
    <span v-if="newRoute" class="badge entry-route">
      <Signpost :size="10" aria-hidden="true" /><bdi class="ellipsis">{{ newRoute }}</bdi>
    </span>
    <span v-if="tag" class="badge">{{ tag }}</span>
    <span v-if="timing" class="entry-timing">{{ timing }}</span>
  </div>
</template>

<style>
.entry {
  position: relative;
  display: flex;
  align-items: center;
  height: var(--row);
  padding: 0 6px 0 12px;
  overflow: hidden;
  outline: none;
  cursor: default;
  user-select: none;
}

.entry.related {
  background: var(--tint);
}

.entry:hover {
  background: var(--hover);
}

.entry[aria-selected='true'] {
  background: var(--selected);
}

.timeline:focus-visible .entry.focused {
  box-shadow: inset 0 0 0 1px var(--accent);
}

.entry[aria-current]::before {
  position: absolute;
  left: 3px;
  width: 7px;
  height: 9px;
  background: var(--accent);
  clip-path: polygon(0 0, 100% 50%, 0 100%);
  content: '';
  forced-color-adjust: none;
}

.entry-number,
.entry-timing {
  flex: none;
  color: var(--muted);
  font-size: 11px;
  font-variant-numeric: tabular-nums;
  text-align: right;
  white-space: nowrap;
}

.entry-number {
  width: calc(var(--digits) * 1ch);
  margin-right: 7px;
}

.entry-timing,
.entry > .badge {
  margin-left: 6px;
}

.entry-line {
  position: relative;
  flex: 0 0 14px;
  align-self: stretch;
}

.entry-line::before,
.entry-line::after {
  position: absolute;
  inset: 0 1px 0 5px;
  border: 0 solid var(--control-line);
}

.entry-line.on::before {
  border-left-width: 1px;
  content: '';
}

.entry-line.own::after {
  bottom: 9px;
  border-width: 0 0 1px 1px;
  border-bottom-left-radius: 3px;
  content: '';
}

.entry-line.own.loose::after {
  top: 4px;
  border-style: dotted;
}

.entry-line.own.loose::before {
  top: 11px;
}

.entry-by {
  flex: 0 100000 auto;
  margin-left: 6px;
  color: var(--accent);
  font-size: 11px;
}

@container (width < 220px) {
  .entry-timing,
  .entry > .badge:not(.entry-run) {
    display: none;
  }
}

.entry-icon {
  margin-right: 5px;
  color: var(--muted);
}

.entry-label {
  flex: 0 1 auto;
  min-width: 2em;
}

.entry[data-kind='action'] .entry-label {
  font-weight: 600;
}

.entry[data-kind='action'] .entry-icon {
  color: var(--accent);
}

.entry-summary {
  flex: 1 1 0;
  margin-left: 8px;
  color: var(--muted);
}

.entry:is(.later, .faded) .entry-label {
  color: var(--muted);
}

.entry.faded .entry-label {
  font-style: italic;
}

.entry.failed[data-kind] :is(.entry-icon, .entry-summary) {
  color: var(--error);
}

.entry:is(.mistake, .unnoticed)[data-kind] .entry-icon {
  color: var(--warning);
}

.entry.new-route::after {
  position: absolute;
  inset: 0 0 auto;
  border-top: 1px dashed var(--control-line);
  content: '';
}

.entry > .entry-route {
  display: flex;
  flex: 0 1 auto;
  align-items: center;
  gap: 3px;
  min-width: 22px;
  max-width: 35%;
  color: var(--accent);
}

.entry-run {
  display: flex;
  align-items: center;
  padding-left: 0;
  cursor: pointer;
}

.entry-run > .twisty {
  height: 13px;
}
</style>
