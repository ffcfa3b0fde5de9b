import { createApp } from 'vue';
import { createShopStore } from './store.js';
import VuexShop from './VuexShop.vue';

const store = createShopStore();
createApp(VuexShop).use(store).mount('#app');
store.dispatch('catalog/load');
