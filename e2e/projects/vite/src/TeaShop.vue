<script setup>
import { useCart } from './cart';

const cart = useCart();

function order() {
  cart.add('Oolong');
}
</script>

<template>
  <p id="view">{{ cart.summary }}</p>
  <button id="add" @click="order">Add</button>
</template>
