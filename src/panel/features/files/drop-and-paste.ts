import { useEventListener } from '@vueuse/core';
import { computed, shallowRef, type Ref } from 'vue';
import type { Panel } from '../../core/panel';
import { importFile, importFiles } from './import';

/** Imports what is dropped on the panel, or pasted outside a field. Tells whether a file is being dragged over it. */
export function useDropAndPaste(panel: Panel): Readonly<Ref<boolean>> {
  /** Entering an element comes before leaving the last one. */
  const depth = shallowRef(0);
  const onFiles = (type: 'dragenter' | 'dragover' | 'dragleave' | 'drop', handle?: (files: File[]) => void): void => {
    useEventListener(window, type, (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      handle?.([...event.dataTransfer.files]);
    });
  };
  onFiles('dragenter', () => depth.value++);
  onFiles('dragover');
  onFiles('dragleave', () => (depth.value = Math.max(0, depth.value - 1)));
  onFiles('drop', (files) => {
    depth.value = 0;
    void importFiles(panel, files);
  });

  useEventListener(window, 'paste', (event: ClipboardEvent) => {
    const { clipboardData, target } = event;
    if (!clipboardData || (target instanceof Element && target.closest('input, textarea, dialog'))) return;
    const text = clipboardData.getData('text/plain');
    if (clipboardData.files.length > 0) void importFiles(panel, [...clipboardData.files]);
    else if (text.trim()) void importFile(panel, new Blob([text]), 'pasted text');
    event.preventDefault();
  });
  return computed(() => depth.value > 0);
}
