/**
 * A page script with the same cart on either library, under `cart` in the state. It defines `addItem(price)`, whose
 * entry is `cart/add`, and counts the runs of getters in `runs`.
 */
export function shop() {
  window.runs = 0;
  const skip = (object) => Object.defineProperty(object, '__v_skip', { value: true });
  const state = () => ({
    items: [{ id: 1, price: 5 }],
    owner: { name: 'Ada' },
    chart: skip({ options: { zoom: 1 }, canvas: document.body }),
  });
  const getters = {
    total: (cart) => (window.runs++, cart.items.reduce((sum, { price }) => sum + price, 0)),
    broken: (cart) => (window.runs++, cart.coupon.code),
    byId: (cart) => (window.runs++, (id) => cart.items.find((item) => item.id === id)),
  };
  function pushItem(cart, price) {
    cart.items.push({ id: cart.items.length + 1, price });
  }
  const h = (tag, id) => (create) => (Vue.createApp ? Vue.h(tag, { id }, id) : create(tag, { attrs: { id } }, id));
  let add;
  if (window.Vuex) {
    const store = kit.vuex({ modules: { cart: { namespaced: true, state, getters, mutations: { add: pushItem } } } });
    const { mapState, mapGetters } = Vuex.createNamespacedHelpers('cart');
    const computed = { ...mapState({ who: (cart) => cart.owner.name }), ...mapGetters(['total']) };
    kit.mount(store, { name: 'CartView', computed, render: h('p', 'cart') });
    add = (price) => store.commit('cart/add', price);
  } else {
    const actions = {
      add(price) {
        pushItem(this, price);
      },
    };
    const useCart = Pinia.defineStore('cart', { state, getters, actions });
    const computed = Pinia.mapState(useCart, { who: (cart) => cart.owner.name, total: 'total' });
    kit.mount(kit.pinia(), { name: 'CartView', computed, render: h('p', 'cart') });
    add = useCart().add;
  }
  window.addItem = function addItem(price) {
    add(price);
  };
  window.cart = () => (window.Vuex ? store.state.cart : pinia.state.value.cart);
}
