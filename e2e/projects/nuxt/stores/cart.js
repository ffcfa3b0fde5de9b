export const useCart = defineStore('cart', () => {
  const items = ref([]);
  const summary = computed(() => items.value.join(', '));
  function add(name) {
    items.value.push(name);
  }
  return { items, summary, add };
});
