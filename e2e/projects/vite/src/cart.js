import { acceptHMRUpdate, defineStore } from 'pinia';
import { computed, ref } from 'vue';

export const useCart = defineStore('cart', () => {
  const items = ref([]);
  const summary = computed(() => items.value.join(', '));
  function add(name) {
    items.value.push(name);
  }
  return { items, summary, add };
});

if (import.meta.hot) import.meta.hot.accept(acceptHMRUpdate(useCart, import.meta.hot));
