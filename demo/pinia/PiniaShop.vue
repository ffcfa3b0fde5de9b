<script setup>
import CartCard from '../shop/CartCard.vue';
import CheckoutForm from '../shop/CheckoutForm.vue';
import ReviewsCard from '../shop/ReviewsCard.vue';
import ShopLayout from '../shop/ShopLayout.vue';
import TeaCard from '../shop/TeaCard.vue';
import { useCartStore, useCatalogStore, useCheckoutStore, useCustomerStore, useReviewsStore } from './stores.js';

const catalog = useCatalogStore();
const cart = useCartStore();
const customer = useCustomerStore();
const checkout = useCheckoutStore();

function pay() {
  // The form shows a failure from the state.
  checkout.pay().catch(() => {});
}
</script>

<template>
  <ShopLayout library="Pinia" @refresh="catalog.refreshPrices()">
    <template #shelf>
      <TeaCard
        v-for="tea in catalog.teas"
        :key="tea.id"
        :tea
        :left="catalog.left[tea.id]"
        @add="cart.add(tea.id)"
        @reviews="catalog.openReviews(tea.id)"
      />
    </template>
    <template #reviews>
      <ReviewsCard
        v-if="catalog.reviewing"
        :tea="catalog.teaById(catalog.reviewing)"
        :reviews="useReviewsStore().byTea.get(catalog.reviewing)"
        @close="catalog.reviewing = null"
      />
    </template>
    <CartCard :lines="cart.lines" :total="cart.total" :locked="checkout.status === 'paying'" @remove="cart.remove" />
    <CheckoutForm
      v-model:name="customer.address.name"
      v-model:street="customer.address.street"
      v-model:town="customer.address.town"
      v-model:card="customer.card"
      :checkout
      :empty="!cart.lines.length"
      @pay="pay"
    />
  </ShopLayout>
</template>
