<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed, onMounted, shallowRef, useTemplateRef, watch } from 'vue';
import { usePanel } from '../../core/panel';
import { focusTimeline } from '../../core/focus';
import IconButton from '../../ui/IconButton.vue';
import { dispatch, listCallables, typedArguments, type Callable } from '../../../editing/calls';
import LiteralField from '../../ui/forms/LiteralField.vue';
import { showOutcome, type LiveSource } from '../../core/live-source';
import { mistakeOf, type Mistake } from '../../ui/forms/mistake';
import MistakeLine from '../../ui/forms/MistakeLine.vue';
import { dispatcherOf } from './dispatcher';
import TypeField from './TypeField.vue';

const { source } = defineProps<{ source: LiveSource }>();
const panel = usePanel();
const form = dispatcherOf(panel);
const typeField = useTemplateRef('typeField');
const payloadField = useTemplateRef('payloadField');
const callables = shallowRef<Callable[]>([]);
const mistake = shallowRef<Mistake>();
const { hasMutations, argumentsAreList, topLevelKeysAreStores } = source.recording.traits;
const anAction = topLevelKeysAreStores ? 'an action, as store/action' : 'an action';
const isAmbiguous = computed(() => callables.value.filter(({ type }) => type === form.type.trim()).length > 1);

watch(() => source.modules, refresh, { immediate: true });
watch(() => form.wantsFocus, focus, { flush: 'post' });
onMounted(focus);

/** Also called when the field gets the focus, since the keys of a cache come and go without being modules. */
function refresh(): void {
  void panel.messages.attempt(async () => {
    const listed = await listCallables(source);
    // A new list would take the highlight away from a suggestion.
    if (JSON.stringify(listed) !== JSON.stringify(callables.value)) callables.value = listed;
  });
}

function focus(): void {
  if (form.wantsFocus) typeField.value?.focus();
  form.wantsFocus = false;
}

function pick(callable: Callable): void {
  Object.assign(form, callable);
  payloadField.value?.$el.focus();
}

async function run(): Promise<void> {
  mistake.value = form.ran = undefined;
  try {
    const type = form.type.trim();
    if (!type) throw new Error(`Name ${hasMutations ? `a mutation or ${anAction}` : anAction}.`);
    const args = typedArguments(
      source.recording,
      form.payload,
      form.from?.source === source ? form.from.entry : undefined,
    );
    form.ran = {
      source,
      number: await dispatch(source, { type, kind: isAmbiguous.value ? form.kind : undefined, args }),
    };
    showOutcome(panel, source);
  } catch (error) {
    mistake.value = mistakeOf(error, form.payload);
  }
}

function close(): void {
  form.close();
  focusTimeline();
}
</script>

<template>
  <div class="dispatcher" role="group" aria-label="Dispatcher" @keydown.esc.stop.prevent="close">
    <div class="dispatcher-fields">
      <TypeField
        ref="typeField"
        v-model="form.type"
        :callables
        :show-kinds="hasMutations"
        @pick="pick"
        @submit="run"
        @focusin="refresh"
      />
      <select
        v-if="isAmbiguous"
        v-model="form.kind"
        class="field"
        aria-label="Kind"
        title="The store has both of this name"
      >
        <option>mutation</option>
        <option>action</option>
      </select>
      <LiteralField
        ref="payloadField"
        v-model="form.payload"
        label="Payload"
        :placeholder="argumentsAreList ? 'Arguments, as 1, \'a\'' : 'Payload, as {id: 1}'"
        :mistake
        @submit="run"
      />
      <button type="button" class="button primary" @click="run">Run</button>
      <IconButton small label="Close the dispatcher" :icon="X" @click="close" />
    </div>
    <MistakeLine v-if="mistake" :mistake />
  </div>
</template>

<style>
.dispatcher {
  display: grid;
  flex: none;
  grid-template-columns: minmax(0, 1fr);
  gap: 3px;
  padding: 3px 4px 3px 6px;
  border-bottom: 1px solid var(--line);
}

.dispatcher-fields {
  display: flex;
  align-items: flex-start;
  gap: 4px;
}

.dispatcher-fields > select {
  flex: none;
  padding: 0;
}

.dispatcher-fields > .type-field {
  max-width: 32%;
}
</style>
