<script setup lang="ts">
defineProps<{ title: string }>();
</script>

<template>
  <div class="empty-state">
    <h2>{{ title }}</h2>
    <slot />
  </div>
</template>

<style>
.empty-state {
  display: flex;
  flex: 1;
  flex-direction: column;
  align-items: center;
  justify-content: safe center;
  gap: 6px;
  min-height: 0;
  padding: 10px 16px;
  overflow: auto;
  color: var(--muted);
  text-align: center;
}

.empty-state > * {
  max-width: min(440px, 100%);
  overflow-wrap: anywhere;
}

.empty-state > h2 {
  color: var(--text);
  font-size: 13px;
  font-weight: 500;
}
</style>
