import { fetchReviews } from '../shop/api.js';

/** Registered only while the reviews are open. */
export const reviews = {
  namespaced: true,
  state: () => ({ byTea: {} }),
  mutations: {
    set(state, { id, list }) {
      state.byTea[id] = list;
    },
  },
  actions: {
    async load({ commit }, id) {
      const list = await fetchReviews(id);
      if (this.hasModule('reviews')) commit('set', { id, list });
    },
  },
};
