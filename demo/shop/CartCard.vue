<script setup>
import { money } from './money.js';

defineProps({ lines: Array, total: Number, locked: Boolean });
defineEmits(['remove']);
</script>

<template>
  <section id="cart" class="card">
    <h2>
      Cart <span id="total">{{ money(total) }}</span>
    </h2>
    <p v-if="!lines.length">Nothing here yet.</p>
    <ul>
      <li v-for="line in lines" :key="line.id" class="spread">
        <span class="line">{{ line.count }} × {{ line.name }}</span>
        <button
          class="link remove"
          :disabled="locked"
          :aria-label="`Remove ${line.name}`"
          @click="$emit('remove', line.id)"
        >
          Remove
        </button>
      </li>
    </ul>
  </section>
</template>
