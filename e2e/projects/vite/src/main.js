import { createPinia } from 'pinia';
import { createApp } from 'vue';
import { useCart } from './cart';
import TeaShop from './TeaShop.vue';

const app = createApp(TeaShop).use(createPinia());
useCart().add('Sencha');
app.mount('#app');
