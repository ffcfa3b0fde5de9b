import { expect, it } from 'vitest';
import { displayPath, libraryOf } from './file-names';

const LOADERS =
  './node_modules/cache-loader/dist/cjs.js?{"cacheDirectory":"node_modules/.cache/vue-loader"}!./node_modules/vue-loader/lib/index.js?';

it.each([
  ['http://localhost:5173/src/App.vue?t=17', 'src/App.vue', undefined],
  ['webpack://shop/./src/caf%C3%A9.js?a1', 'src/café.js', undefined],
  ['http://localhost/src/plugins/pinia.js', 'src/plugins/pinia.js', undefined],
  ['http://localhost/100%.js', '100%.js', undefined],
  ['webpack-internal:///./node_modules/vuex/dist/vuex.esm.js', 'node_modules/vuex/dist/vuex.esm.js', 'vuex'],
  ['http://a/node_modules/.pnpm/x/node_modules/@vue/shared/a.js', expect.any(String), 'vue'],
  ['http://a/node_modules/.vite/deps/pinia.js?v=1', expect.any(String), 'pinia'],
  ['http://a/node_modules/.vite/deps/chunk-A1.js', expect.any(String), ''],
  ['https://cdn.example.org/vue@3/dist/vue.global.prod.js', expect.any(String), 'vue'],
  ['http://a/js/chunk-vendors.4f2a.js', 'js/chunk-vendors.4f2a.js', ''],
  ['http://a/assets/vue.runtime.esm-bundler-CwpLTgbL.js', expect.any(String), 'vue'],
  ['webpack://shop/webpack/bootstrap', 'webpack/bootstrap', ''],
  // As Vue CLI 4 names them, with source maps and with plain `eval`.
  [`webpack-internal:///${LOADERS}!./src/App.vue?vue&type=script&lang=js&`, 'src/App.vue', undefined],
  [`webpack:///./src/App.vue?${LOADERS}`, 'src/App.vue', undefined],
  [`webpack-internal:///${LOADERS}!./node_modules/vant/Tab.vue?vue&type=script`, 'node_modules/vant/Tab.vue', 'vant'],
  [`webpack:///./node_modules/vant/Tab.vue?${LOADERS}`, 'node_modules/vant/Tab.vue', 'vant'],
  ['http://a/js/node_modules/babel-loader/lib/index.js!../common/cart.js', 'common/cart.js', undefined],
  ['http://a/src/sale!/cart.js', 'src/sale!/cart.js', undefined],
])('names %s', (url, path, library) => {
  expect([displayPath(url), libraryOf(url)]).toEqual([path, library]);
});
