<script setup>
import { money } from './money.js';

defineProps({ checkout: Object, empty: Boolean });
defineEmits(['pay']);

const name = defineModel('name', { type: String });
const street = defineModel('street', { type: String });
const town = defineModel('town', { type: String });
const card = defineModel('card', { type: String });
</script>

<template>
  <form class="card" autocomplete="off" @submit.prevent="$emit('pay')">
    <h2>Checkout</h2>
    <label>Name <input id="customer" v-model="name" /></label>
    <label>Street <input id="street" v-model="street" /></label>
    <label>Town <input id="town" v-model="town" /></label>
    <label>
      Card
      <select id="card" v-model="card">
        <option value="valid">One that works</option>
        <option value="expired">One that has expired</option>
      </select>
    </label>
    <button id="pay" :disabled="empty || checkout.status === 'paying'">
      {{ checkout.status === 'paying' ? 'Paying…' : 'Pay' }}
    </button>
    <p id="outcome" role="status" :class="checkout.status">
      <template v-if="checkout.status === 'failed'">{{ checkout.error }}</template>
      <template v-if="checkout.status === 'paid'">Paid {{ money(checkout.orders.at(-1).cents) }}. Thank you!</template>
    </p>
  </form>
</template>
