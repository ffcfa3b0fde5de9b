<script setup lang="ts">
import { EllipsisVertical } from '@lucide/vue';
import { computed, shallowRef, type Component } from 'vue';
import type { Action } from '../core/contribution';
import { usePanel, type OpenMenu } from '../core/panel';
import IconButton from './IconButton.vue';
import { menuAt } from './menu';

const props = defineProps<{ label: string; icon?: Component; groups: () => Action[][] }>();
const { menu } = usePanel();
const own = shallowRef<OpenMenu>();
const isOpen = computed(() => !!own.value && menu.value === own.value);
// Pressing the button closes its open menu, and the click that follows must not open it again.
const wasOpen = shallowRef(false);

function toggle(event: MouseEvent): void {
  if (!wasOpen.value) menu.value = own.value = menuAt(event.currentTarget as Element, props.groups());
  wasOpen.value = false;
}
</script>

<template>
  <IconButton
    :label
    :icon="icon ?? EllipsisVertical"
    aria-haspopup="menu"
    :aria-expanded="isOpen"
    @pointerdown="wasOpen = isOpen"
    @click="toggle"
  />
</template>
