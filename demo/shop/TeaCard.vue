<script setup>
import { money } from './money.js';

defineProps({ tea: Object, left: Number });
defineEmits(['add', 'reviews']);
</script>

<template>
  <li :id="tea.id" class="card tea" :style="{ '--tea': tea.colour }">
    <svg viewBox="0 0 160 100" aria-hidden="true">
      <path class="steam" d="M68 32c-7-8 7-11 0-20M84 32c-7-8 7-11 0-20" />
      <path class="handle" d="M104 50h6a10 10 0 0 1 0 20h-10" />
      <path d="M46 41h60v15a30 28 0 0 1-60 0zM40 86h72a6 5 0 0 1-6 5H46a6 5 0 0 1-6-5z" />
      <path class="leaf" d="M67 70c-1-13 7-19 19-18 1 12-6 19-19 18z" />
    </svg>
    <h2>
      {{ tea.name }} <span>{{ money(tea.cents) }}</span>
    </h2>
    <p>{{ tea.note }}</p>
    <p class="spread">
      <b class="left">{{ left ? `${left} left` : 'Sold out' }}</b>
      <button class="link reviews" :aria-label="`Reviews of ${tea.name}`" @click="$emit('reviews')">Reviews</button>
    </p>
    <button class="add" :disabled="!left" :aria-label="`Add ${tea.name} to cart`" @click="$emit('add')">
      Add to cart
    </button>
  </li>
</template>
