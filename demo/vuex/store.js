import { createStore } from 'vuex';
import { getField, updateField } from 'vuex-map-fields';
import { cart } from './cart.js';
import { catalog } from './catalog.js';
import { checkout } from './checkout.js';
import { stock } from './stock.js';

const customer = {
  namespaced: true,
  state: () => ({ address: { name: '', street: '', town: '' }, card: 'valid' }),
  getters: { getField },
  mutations: { updateField },
};

export function createShopStore() {
  return createStore({ strict: true, modules: { catalog, stock, cart, customer, checkout } });
}
