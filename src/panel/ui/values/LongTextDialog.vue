<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import { usePanel } from '../../core/panel';
import { formatCount, plural, shorten } from '../format';
import ModalDialog from '../ModalDialog.vue';

const STEP = 50_000;

const { text } = defineProps<{ title: string; text: string }>();
const { longText, messages } = usePanel();
const length = shallowRef(STEP);
const isCut = computed(() => text.length > length.value);
</script>

<template>
  <ModalDialog :title="shorten(title) || 'Text'" :width="720" @close="longText = undefined">
    <pre class="long-text">{{ text.slice(0, length) }}</pre>
    <template #footer>
      <span class="muted">{{ isCut ? `${formatCount(length)} of ` : '' }}{{ plural(text.length, 'character') }}</span>
      <button v-if="isCut" type="button" class="button" @click="length *= 2">Show more</button>
      <button type="button" class="button" @click="messages.copy(text, 'the whole text')">Copy</button>
    </template>
  </ModalDialog>
</template>

<style>
.long-text {
  overflow-wrap: anywhere;
  unicode-bidi: plaintext;
  white-space: pre-wrap;
}
</style>
