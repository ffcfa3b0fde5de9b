<script setup lang="ts">
import { shallowRef } from 'vue';
import { shorten } from '../../ui/format';
import ModalDialog from '../../ui/ModalDialog.vue';
import LiteralField from '../../ui/forms/LiteralField.vue';
import { mistakeOf, type Mistake } from '../../ui/forms/mistake';
import MistakeLine from '../../ui/forms/MistakeLine.vue';
import type { PayloadRequest } from './what-if';

const { request } = defineProps<{ request: PayloadRequest }>();
const emit = defineEmits<{ close: [] }>();
const text = shallowRef(request.text);
const mistake = shallowRef<Mistake>();

async function apply(): Promise<void> {
  try {
    await request.apply(text.value);
    emit('close');
  } catch (error) {
    mistake.value = mistakeOf(error, text.value);
  }
}
</script>

<template>
  <ModalDialog :title="`What if #${request.entry.number} ${shorten(request.entry.label)} had…`" @close="emit('close')">
    <div class="form-stack">
      <LiteralField v-model="text" label="New payload" autofocus :mistake @submit="apply" />
      <MistakeLine v-if="mistake" :mistake />
      <p class="muted">This mutation and the later ones run again, so their handlers and subscribers run.</p>
    </div>
    <template #footer><button type="button" class="button primary" @click="apply">See the result</button></template>
  </ModalDialog>
</template>
