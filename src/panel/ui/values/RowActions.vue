<script setup lang="ts">
import { computed } from 'vue';
import type { Action } from '../../core/contribution';
import { usePanel } from '../../core/panel';
import IconButton from '../IconButton.vue';
import MenuButton from '../MenuButton.vue';

const props = defineProps<{ groups: () => Action[][] }>();
const { messages } = usePanel();
const primary = computed(() =>
  props.groups().flatMap((group) => group.filter((action) => action.primary && action.icon)),
);
</script>

<template>
  <!-- The keyboard reaches these through the row's menu. -->
  <span class="row-actions" @click.stop @dblclick.stop @mousedown.prevent>
    <IconButton
      v-for="action in primary"
      :key="action.label"
      small
      tabindex="-1"
      :label="action.label"
      :icon="action.icon!"
      :hint="action.hint"
      :disabled="action.disabled"
      @click="messages.attempt(action.run)"
    />
    <MenuButton small tabindex="-1" label="Actions for this value" :groups />
  </span>
</template>

<style>
.row-actions {
  display: inline-flex;
  flex: none;
}
</style>
