import { pay } from '../shop/api.js';

export const checkout = {
  namespaced: true,
  state: () => ({ status: 'idle', error: null, orders: [] }),
  mutations: {
    start(state) {
      state.status = 'paying';
      state.error = null;
    },
    succeed(state, order) {
      state.status = 'paid';
      state.orders.push(order);
    },
    fail(state, message) {
      state.status = 'failed';
      state.error = message;
    },
  },
  actions: {
    async pay({ commit, rootState, rootGetters }) {
      commit('start');
      try {
        const order = await pay({ cents: rootGetters['cart/total'], card: rootState.customer.card });
        commit('succeed', order);
        commit('cart/clear', undefined, { root: true });
        return order;
      } catch (error) {
        commit('fail', error.message);
        throw error;
      }
    },
  },
};
