<script setup lang="ts">
import { shallowRef } from 'vue';
import type { FrameGroup } from '../../../stacks/fold';
import StackFrame from './StackFrame.vue';

defineProps<{ group: FrameGroup; live: boolean }>();
const isOpen = shallowRef(false);
</script>

<template>
  <li class="library-frames">
    <button type="button" :aria-expanded="isOpen" @click="isOpen = !isOpen">
      <span class="twisty" :class="{ open: isOpen }" />
      <span class="ellipsis">{{ group.summary }}</span>
    </button>
    <ol v-if="isOpen">
      <StackFrame v-for="(frame, index) in group.frames" :key="index" :frame :live />
    </ol>
  </li>
</template>

<style>
.library-frames > button {
  display: flex;
  align-items: center;
  gap: 4px;
  width: 100%;
  padding: 0 10px 0 6px;
  border: 0;
  background: none;
  color: var(--muted);
}

.library-frames > button:hover {
  background: var(--hover);
}

.library-frames > ol {
  margin-left: 12px;
}
</style>
