<script setup>
defineProps({ library: String });
defineEmits(['refresh']);

const PAGES = { Vuex: './', Pinia: './pinia.html' };
</script>

<template>
  <header>
    <h1>Leaf &amp; Kettle</h1>
    <p>Open DevTools, pick the <b>Storescope</b> tab, and go shopping.</p>
    <nav aria-label="Store library">
      <a v-for="(href, name) in PAGES" :key="name" :href :aria-current="name === library ? 'page' : undefined">{{
        name
      }}</a>
    </nav>
  </header>
  <main>
    <div>
      <ul class="shelf" aria-label="Teas">
        <slot name="shelf" />
      </ul>
      <button id="refresh" class="link" @click="$emit('refresh')">Refresh prices</button>
      <slot name="reviews" />
    </div>
    <aside><slot /></aside>
  </main>
</template>
