<script setup lang="ts">
import { CircleQuestionMark } from '@lucide/vue';
import { FILTER_HELP } from '../../../model/filter/filter';
import IconButton from '../../ui/IconButton.vue';
import PopoverBox from '../../ui/PopoverBox.vue';
</script>

<template>
  <PopoverBox label="Filter syntax">
    <template #trigger><IconButton small label="Filter help" :icon="CircleQuestionMark" /></template>
    <div class="filter-help" tabindex="0">
      <dl>
        <template v-for="[example, meaning] in FILTER_HELP" :key="example">
          <dt class="mono">{{ example }}</dt>
          <dd>{{ meaning }}</dd>
        </template>
      </dl>
      <p class="muted">An entry is listed when it meets every term. To mute a type, right-click its row.</p>
    </div>
  </PopoverBox>
</template>

<style>
.filter-help {
  max-width: 460px;
}

.filter-help:focus-visible {
  outline-offset: 4px;
}

.filter-help > dl {
  display: grid;
  grid-template-columns: auto 1fr;
  gap: 4px 14px;
  margin-bottom: 8px;
}

.filter-help dt {
  color: var(--accent);
  white-space: nowrap;
}
</style>
