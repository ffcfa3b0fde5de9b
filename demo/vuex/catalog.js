import { fetchCatalog } from '../shop/api.js';
import { reviews } from './reviews.js';

export const catalog = {
  namespaced: true,
  state: () => ({ teas: [], reviewing: null }),
  getters: {
    teaById: (state) => (id) => state.teas.find((tea) => tea.id === id),
  },
  mutations: {
    setTeas(state, teas) {
      state.teas = teas;
    },
    setReviewing(state, id) {
      state.reviewing = id;
    },
  },
  actions: {
    async load({ commit }) {
      const { teas, stock } = await fetchCatalog();
      commit('stock/fill', stock, { root: true });
      commit('setTeas', teas);
    },
    // The prices seldom change, and yet every card renders again. docs/tour.md finds that.
    async refreshPrices({ commit }) {
      commit('setTeas', (await fetchCatalog()).teas);
    },
    async openReviews({ commit, dispatch }, id) {
      if (!this.hasModule('reviews')) this.registerModule('reviews', reviews);
      commit('setReviewing', id);
      await dispatch('reviews/load', id, { root: true });
    },
    closeReviews({ commit }) {
      commit('setReviewing', null);
      this.unregisterModule('reviews');
    },
  },
};
