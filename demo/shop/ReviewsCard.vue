<script setup>
defineProps({ tea: Object, reviews: Array });
defineEmits(['close']);
</script>

<template>
  <section id="reviews" class="card">
    <h2>Reviews of {{ tea.name }} <button class="link" @click="$emit('close')">Close</button></h2>
    <p v-if="!reviews">Loading…</p>
    <p v-for="{ stars, text } in reviews" :key="text">
      <span class="stars" role="img" :aria-label="`${stars} of 5 stars`">{{ '★'.repeat(stars).padEnd(5, '☆') }}</span>
      {{ text }}
    </p>
  </section>
</template>
