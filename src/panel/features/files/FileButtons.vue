<script setup lang="ts">
import { Download, Upload } from '@lucide/vue';
import { useTemplateRef } from 'vue';
import { usePanel } from '../../core/panel';
import IconButton from '../../ui/IconButton.vue';
import { exportHistory } from './export';
import { importFiles } from './import';

const panel = usePanel();
const { sources, messages } = panel;
const input = useTemplateRef('input');

function take(): void {
  const files = [...input.value!.files!];
  // Or else the same file could not be picked twice.
  input.value!.value = '';
  void importFiles(panel, files);
}
</script>

<template>
  <IconButton
    text
    label="Import"
    hint="Import a recording or a state. You can also drop or paste it."
    :icon="Upload"
    @click="input?.click()"
  />
  <input ref="input" type="file" multiple hidden @change="take" />
  <IconButton
    text
    label="Export"
    hint="Export this history as a file, with secrets masked"
    :icon="Download"
    :disabled="!sources.picked"
    @click="messages.attempt(() => exportHistory(panel, sources.picked!))"
  />
</template>
