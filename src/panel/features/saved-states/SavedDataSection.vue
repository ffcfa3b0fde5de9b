<script setup lang="ts">
import { shallowRef } from 'vue';
import { usePanel } from '../../core/panel';
import { plural } from '../../ui/format';
import MistakeLine from '../../ui/forms/MistakeLine.vue';
import type { SavedState } from './saved-states';
import SavedStateList from './SavedStateList.vue';
import { useSavedStates } from './use-saved-states';

const isWebPage = usePanel().sources.connection?.kind === 'relay';
const list = useSavedStates();
const isAsking = shallowRef(false);

function remove(states: SavedState[]): void {
  isAsking.value = false;
  void list.attempt((saved) => saved.delete(states));
}
</script>

<template>
  <p v-if="isWebPage" class="muted">
    Saved states are kept unmasked in this browser's storage for this address, where its other pages can read them.
  </p>
  <p v-else class="muted">
    Saved states are kept unmasked in the extension's storage on this machine, where no page can read them.
  </p>
  <MistakeLine v-if="list.mistake" :mistake="list.mistake" />
  <template v-if="list.all?.length">
    <SavedStateList show-site :states="list.all" @delete="(state) => remove([state])" />
    <div>
      <button
        type="button"
        class="button"
        @click="isAsking ? remove(list.all) : (isAsking = true)"
        @blur="isAsking = false"
      >
        {{ isAsking ? `Really delete ${plural(list.all.length, 'saved state')}?` : 'Delete all saved states' }}
      </button>
    </div>
  </template>
  <p v-else-if="list.all">There are none. Save one with "Saved states…" in the More menu.</p>
</template>
