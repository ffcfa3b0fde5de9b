<script setup lang="ts">
import { usePanel } from '../../core/panel';
import { formatCount, shorten } from '../../ui/format';
import NoticeLine from '../../ui/NoticeLine.vue';
import { filesOf } from './state';

const MAX_DETAILS = 200;
const { report } = filesOf(usePanel());
</script>

<template>
  <div class="file-report" aria-live="polite">
    <NoticeLine
      v-if="report"
      :tone="report.details?.length ? 'warning' : 'info'"
      :actions="report.actions"
      dismissible
      @dismiss="report = undefined"
    >
      {{ shorten(report.text, 400) }}
      <ul v-if="report.details?.length" tabindex="0" aria-label="Details">
        <li v-for="(detail, index) in report.details.slice(0, MAX_DETAILS)" :key="index">{{ shorten(detail, 400) }}</li>
        <li v-if="report.details.length > MAX_DETAILS">
          And {{ formatCount(report.details.length - MAX_DETAILS) }} more.
        </li>
      </ul>
    </NoticeLine>
  </div>
</template>

<style>
.file-report {
  flex: none;
}

.file-report ul {
  max-height: 20vh;
  margin: 2px 0;
  padding-left: 18px;
  overflow: auto;
  list-style: disc;
}
</style>
