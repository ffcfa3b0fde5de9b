import { createApp } from 'vue';
import SitePopup from './SitePopup.vue';
import './popup.css';

createApp(SitePopup).mount('#app');
