<script setup lang="ts">
import { X } from '@lucide/vue';
import { onMounted, shallowRef, useId, useTemplateRef } from 'vue';
import { LiteralError } from '../../../model/literal/literal';
import { shorten } from '../../ui/format';
import IconButton from '../../ui/IconButton.vue';
import NoticeLine from '../../ui/NoticeLine.vue';

const { call } = defineProps<{ name: string; call: (text: string) => Promise<void> }>();
defineEmits<{ close: [] }>();
const id = useId();
const input = useTemplateRef('input');
const text = shallowRef('');
const mistake = shallowRef('');
onMounted(() => input.value?.focus());

async function submit(): Promise<void> {
  mistake.value = '';
  try {
    await call(text.value);
    input.value?.select();
  } catch (error) {
    mistake.value = (error as Error).message;
    input.value?.focus();
    if (error instanceof LiteralError) input.value?.setSelectionRange(error.start, error.end);
  }
}
</script>

<template>
  <form class="bar getter-call" @submit.prevent="submit" @keydown.esc.stop.prevent="$emit('close')">
    <code class="ellipsis">{{ shorten(name) }}</code>
    <code>(</code>
    <input
      ref="input"
      v-model="text"
      class="field mono"
      aria-label="Arguments"
      placeholder="3, 'text'"
      spellcheck="false"
      autocomplete="off"
      :aria-invalid="!!mistake"
      :aria-describedby="mistake ? id : undefined"
    />
    <code>)</code>
    <button class="button primary">Call</button>
    <IconButton small label="Close" :icon="X" @click="$emit('close')" />
  </form>
  <NoticeLine v-if="mistake" :id tone="error">{{ mistake }}</NoticeLine>
</template>

<style>
.getter-call {
  gap: 2px;
  padding-left: 10px;
}

.getter-call > input {
  flex: 1 0 70px;
  width: 0;
}
</style>
