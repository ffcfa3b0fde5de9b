<script>
import { mapActions, mapGetters, mapState } from 'vuex';
import { mapFields } from 'vuex-map-fields';
import CartCard from '../shop/CartCard.vue';
import CheckoutForm from '../shop/CheckoutForm.vue';
import ReviewsCard from '../shop/ReviewsCard.vue';
import ShopLayout from '../shop/ShopLayout.vue';
import TeaCard from '../shop/TeaCard.vue';

export default {
  components: { CartCard, CheckoutForm, ReviewsCard, ShopLayout, TeaCard },
  computed: {
    ...mapState(['checkout', 'reviews']),
    ...mapState('catalog', ['teas', 'reviewing']),
    ...mapState('stock', ['left']),
    ...mapState('cart', ['lines']),
    ...mapGetters('cart', ['total']),
    ...mapGetters('catalog', ['teaById']),
    ...mapFields('customer', ['address.name', 'address.street', 'address.town', 'card']),
  },
  methods: {
    ...mapActions('cart', ['add', 'remove']),
    ...mapActions('catalog', ['refreshPrices', 'openReviews', 'closeReviews']),
    pay() {
      // The form shows a failure from the state.
      this.$store.dispatch('checkout/pay').catch(() => {});
    },
  },
};
</script>

<template>
  <ShopLayout library="Vuex" @refresh="refreshPrices()">
    <template #shelf>
      <TeaCard
        v-for="tea in teas"
        :key="tea.id"
        :tea
        :left="left[tea.id]"
        @add="add(tea.id)"
        @reviews="openReviews(tea.id)"
      />
    </template>
    <template #reviews>
      <ReviewsCard
        v-if="reviewing && reviews"
        :tea="teaById(reviewing)"
        :reviews="reviews.byTea[reviewing]"
        @close="closeReviews()"
      />
    </template>
    <CartCard :lines :total :locked="checkout.status === 'paying'" @remove="remove" />
    <CheckoutForm
      v-model:name="name"
      v-model:street="street"
      v-model:town="town"
      v-model:card="card"
      :checkout
      :empty="!lines.length"
      @pay="pay"
    />
  </ShopLayout>
</template>
