<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import { encodeSnapshot } from '../../../model/wire/encoder';
import { experimentWarningOf } from '../../core/experiment-warning';
import { usePanel } from '../../core/panel';
import ModalDialog from '../../ui/ModalDialog.vue';
import { catchUp } from '../../../editing/running-store';
import { showOutcome, type LiveSource } from '../../core/live-source';
import { siteOf } from '../../core/source';
import { loadState } from '../../core/loading/load-state';
import MistakeLine from '../../ui/forms/MistakeLine.vue';
import type { SavedState } from './saved-states';
import SavedStateList from './SavedStateList.vue';
import { modulePathsIn } from '../../../editing/state-parts';
import { useSavedStates } from './use-saved-states';

const { source } = defineProps<{ source: LiveSource }>();
const emit = defineEmits<{ close: [] }>();
const panel = usePanel();
const warning = experimentWarningOf(panel);
const list = useSavedStates();
const { library } = source.recording;
const origin = siteOf(source) ?? panel.site();
/** The app's own state, unless the user has picked an entry. */
const picked = panel.selection.following ? undefined : panel.selection.entry?.number;
const name = shallowRef('');
const states = computed(() => list.all?.filter((state) => state.origin === origin && state.library === library));
const isTaken = computed(() => states.value?.some((state) => state.name === name.value.trim()));

const save = (): Promise<void> =>
  list.attempt(async (saved) => {
    if (!name.value.trim()) throw new Error('Give the state a name.');
    const position = await catchUp(source);
    const at = picked ?? position;
    const { recording, modules } = source;
    const state = encodeSnapshot(recording.stateAt(at), at);
    await saved.save({ origin, library, name: name.value.trim() }, state, modulePathsIn(recording, modules));
    name.value = '';
  });

const restore = (state: SavedState): Promise<void> =>
  list.attempt(async (saved) => {
    const problems = await loadState(source, await saved.read(state), `Saved state: ${state.name}`, state.modulePaths);
    if (problems.length > 0) warning.show(`"${state.name}" was put back in part. ${problems.join(' ')}`);
    showOutcome(panel, source);
    emit('close');
  });
</script>

<template>
  <ModalDialog title="Saved states" @close="emit('close')">
    <div class="form-stack">
      <label for="saved-name">
        Save {{ picked === undefined ? "the app's state" : `the state just after #${picked}` }} as
      </label>
      <form class="save-form" @submit.prevent="save">
        <input
          id="saved-name"
          v-model="name"
          class="field"
          placeholder="Name"
          maxlength="100"
          autocomplete="off"
          autofocus
        />
        <button class="button primary">{{ isTaken ? 'Replace' : 'Save' }}</button>
      </form>
      <MistakeLine v-if="list.mistake" :mistake="list.mistake" />
      <SavedStateList
        v-if="states?.length"
        v-slot="{ state }"
        :states
        @delete="(state) => list.attempt((saved) => saved.delete([state]))"
      >
        <button type="button" class="button" :aria-label="`Put back ${state.name}`" @click="restore(state)">
          Put back
        </button>
      </SavedStateList>
      <p v-else-if="states" class="muted">No state is saved for {{ origin }} yet.</p>
    </div>
  </ModalDialog>
</template>

<style>
.save-form {
  display: flex;
  gap: 6px;
}

.save-form > input {
  flex: 1;
}
</style>
