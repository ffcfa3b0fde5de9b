<script setup>
const cart = useCart();
const isHydrated = ref(false);

if (import.meta.server) cart.add('Sencha');
onMounted(() => (isHydrated.value = true));

function order() {
  cart.add('Oolong');
}
</script>

<template>
  <p id="view">{{ cart.summary }}</p>
  <button v-if="isHydrated" id="add" @click="order">Add</button>
</template>
