import { createPinia } from 'pinia';
import { createApp } from 'vue';
import PiniaShop from './PiniaShop.vue';
import { useCatalogStore } from './stores.js';

createApp(PiniaShop).use(createPinia()).mount('#app');
useCatalogStore().load();
