import { defineStore } from 'pinia';
import { computed, reactive, ref } from 'vue';
import { fetchCatalog, fetchReviews, pay } from '../shop/api.js';

export const useCatalogStore = defineStore('catalog', {
  state: () => ({ teas: [], left: {}, reviewing: null }),
  getters: {
    teaById: (state) => (id) => state.teas.find((tea) => tea.id === id),
  },
  actions: {
    async load() {
      const { teas, stock } = await fetchCatalog();
      this.$patch({ teas, left: stock });
    },
    async refreshPrices() {
      this.teas = (await fetchCatalog()).teas;
    },
    take(id, count) {
      this.left[id] -= count;
    },
    putBack(id, count) {
      this.left[id] += count;
    },
    async openReviews(id) {
      this.reviewing = id;
      await useReviewsStore().load(id);
    },
  },
});

export const useCartStore = defineStore('cart', () => {
  const catalog = useCatalogStore();
  const lines = ref([]);
  const total = computed(() => lines.value.reduce((sum, line) => sum + line.count * line.cents, 0));

  function add(id) {
    const { name, cents } = catalog.teaById(id);
    const line = lines.value.find((each) => each.id === id);
    if (line) line.count++;
    else lines.value.push({ id, name, cents, count: 1 });
    catalog.take(id, 1);
  }

  function remove(id) {
    const index = lines.value.findIndex((line) => line.id === id);
    const [{ count }] = lines.value.splice(index, 1);
    catalog.putBack(id, count);
  }

  function clear() {
    lines.value = [];
  }

  return { lines, total, add, remove, clear };
});

export const useCustomerStore = defineStore('customer', {
  state: () => ({ address: { name: '', street: '', town: '' }, card: 'valid' }),
});

export const useCheckoutStore = defineStore('checkout', {
  state: () => ({ status: 'idle', error: null, orders: [] }),
  actions: {
    async pay() {
      const cart = useCartStore();
      this.status = 'paying';
      this.error = null;
      try {
        const order = await pay({ cents: cart.total, card: useCustomerStore().card });
        this.$patch((state) => {
          state.status = 'paid';
          state.orders.push(order);
        });
        cart.clear();
        return order;
      } catch (error) {
        this.$patch({ status: 'failed', error: error.message });
        throw error;
      }
    },
  },
});

/** Created when the reviews are first opened. */
export const useReviewsStore = defineStore('reviews', () => {
  const byTea = reactive(new Map());

  async function load(id) {
    byTea.set(id, await fetchReviews(id));
  }

  return { byTea, load };
});
