export const stock = {
  namespaced: true,
  state: () => ({ left: {} }),
  mutations: {
    fill(state, left) {
      state.left = left;
    },
    take(state, { id, count }) {
      state.left[id] -= count;
    },
    putBack(state, { id, count }) {
      state.left[id] += count;
    },
  },
};
