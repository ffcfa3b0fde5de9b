// Stores that hold secrets, for tests that have to run with those masked.
import { defineStore } from 'pinia';
import { computed, ref } from 'vue';
import { createStore } from 'vuex';

export function createSecretStore() {
  return createStore({
    state: {
      credentials: { user: 'ann', tokens: ['hush-1-hush'] },
      sessions: {},
      api: 'https://shop.test/?token=hush-2-hush',
      host: '',
    },
    mutations: {
      signIn(state, { token }) {
        state.credentials.tokens.push(token);
        state.sessions[token] = state.credentials.tokens.length;
        state.host = new URL(state.api).host;
      },
      refuse(state) {
        throw new Error(`${state.credentials.tokens[0]} has expired`);
      },
    },
  });
}

export const useVaultStore = defineStore('vault', () => {
  const [kept, uses] = [ref('hush-3-hush'), ref([])];
  return {
    uses,
    token: computed(() => kept.value),
    renew(text) {
      kept.value = text;
      uses.value.push('renewed');
    },
    forget: () => () => (kept.value = ''),
  };
});
