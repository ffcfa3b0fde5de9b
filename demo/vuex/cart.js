// This module holds the demo's one planted bug. docs/tour.md finds it.
export const cart = {
  namespaced: true,
  state: () => ({ lines: [] }),
  getters: {
    count: (state) => state.lines.reduce((sum, line) => sum + line.count, 0),
    total: (state) => state.lines.reduce((sum, line) => sum + line.count * line.cents, 0),
  },
  mutations: {
    addLine(state, { id, name, cents }) {
      state.lines.push({ id, name, cents, count: 1 });
    },
    increment(state, id) {
      state.lines.find((line) => line.id === id).count++;
    },
    removeLine(state, id) {
      state.lines = state.lines.filter((line) => line.id !== id);
    },
    clear(state) {
      state.lines = [];
    },
  },
  actions: {
    add({ state, commit, rootGetters }, id) {
      if (state.lines.some((line) => line.id === id)) commit('increment', id);
      else commit('addLine', rootGetters['catalog/teaById'](id));
      commit('stock/take', { id, count: 1 }, { root: true });
    },
    remove({ commit }, id) {
      commit('removeLine', id);
      commit('stock/putBack', { id, count: 1 }, { root: true });
    },
  },
};
