<script setup lang="ts">
import { computed } from 'vue';
import { actBehind } from '../../../model/effects/act';
import type { Entry } from '../../../model/history/entry';
import type { Source } from '../../core/source';
import { INFERRED } from '../../ui/entry-text';
import EntryLink from '../../ui/EntryLink.vue';
import { shorten } from '../../ui/format';

const { source, entry } = defineProps<{ source: Source; entry: Entry }>();
const context = computed(() => {
  // The page can correct a route, and the entries on the way to an act can be folded away.
  void [source.corrections, source.first];
  const { route, watcher, origins = [] } = entry;
  return { route, watcher, origins, found: actBehind(source.recording.log, entry) };
});
</script>

<template>
  <dl v-if="context.found || context.watcher || context.origins.length > 0 || context.route" class="entry-context">
    <template v-if="context.found">
      <dt>User’s act</dt>
      <dd>
        <bdi>{{ shorten(context.found.act, 300) }}</bdi>
        <template v-if="context.found.entry !== entry">
          <span class="muted">, which started </span><EntryLink :source :number="context.found.entry.number" />
        </template>
        <span v-if="context.found.isInferred" class="badge warning" :title="INFERRED">cause inferred</span>
      </dd>
    </template>
    <template v-if="context.watcher || context.origins.length > 0">
      <dt>Origin</dt>
      <dd>
        <bdi>{{ shorten(context.watcher ?? 'a watcher') }}</bdi>
        <template v-for="(origin, index) in context.origins" :key="origin">
          <span class="muted">{{ index === 0 ? ', which ran for ' : ', ' }}</span><EntryLink :source :number="origin" />
        </template>
      </dd>
    </template>
    <template v-if="context.route">
      <dt>Route</dt>
      <dd class="mono">
        <bdi>{{ shorten(context.route, 300) }}</bdi>
      </dd>
    </template>
  </dl>
</template>

<style>
.entry-context {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr);
  align-items: baseline;
  gap: 3px 10px;
  margin: 0;
  padding: 8px 10px 0;
}

.entry-context > dt {
  color: var(--muted);
}

.entry-context > dd {
  margin: 0;
  overflow-wrap: anywhere;
}

.entry-context .badge {
  margin-left: 6px;
}
</style>
