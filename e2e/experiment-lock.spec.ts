import { button, expect, PINIA, test, VUEX3, VUEX4 } from './support';
import { PINIA_ON_VUE2 } from '../test/pairs';

function formApp() {
  const state = () => ({ text: 'a', lazy: 'b', wrapped: 'c', on: false, picks: ['x'], side: 'l', size: 1 });
  const isVuex = 'Vuex' in globalThis;
  const root = isVuex ? kit.vuex({ state, mutations: { set: (s, [key, value]) => (s[key] = value) } }) : kit.pinia();
  const form = () => (isVuex ? root.state : Pinia.defineStore('form', { state })(root));
  const bind = (key) => ({
    get: () => form()[key],
    set: (value) => (isVuex ? root.commit('set', [key, value]) : (form()[key] = value)),
  });
  kit.mount(root, {
    data: () => ({ local: '' }),
    computed: Object.fromEntries(Object.keys(state()).map((key) => [key, bind(key)])),
    components: {
      Wrapped: { props: ['text'], template: `<input :value="text" @input="$emit('typed', $event.target.value)">` },
    },
    template: `<form>
      <input id="text" v-model="text"> <input id="lazy" v-model.lazy="lazy"> <input id="local" v-model="local">
      <Wrapped id="wrapped" :text="wrapped" @typed="wrapped = $event" /> <input id="free">
      <input id="on" type="checkbox" v-model="on"> <input id="x" type="checkbox" value="x" v-model="picks">
      <input v-for="id in ['l', 'r']" :id="id" type="radio" name="side" :value="id" v-model="side">
      <select id="size" v-model="size"><option :value="1">1</option><option :value="2">2</option></select>
    </form>`,
  });
}

const readForm = () =>
  Object.fromEntries(
    [...document.forms[0].elements].map(({ id, type, checked, value }) => [
      id,
      /check|radio/.test(type) ? checked : value,
    ]),
  );

for (const pair of [VUEX3, VUEX4, PINIA_ON_VUE2, PINIA]) {
  test(
    `takes refused input back out of the fields, in ${pair.name}`,
    pair === PINIA ? { tag: '@both' } : {},
    async ({ tab, site }) => {
      await tab.goto(await site.app(pair, formApp));
      const panel = await tab.openPanel();
      await expect.poll(panel.entryCount).toBeGreaterThan(0);
      const before = await tab.evaluate(readForm);
      await panel.clickButton('Lock');
      await expect.poll(() => panel.attributes(button('Lock'), 'aria-pressed')).toEqual(['true']);
      const enter = (id, value, type = 'input') =>
        tab.evaluate(
          ([id, value, type]) => {
            const field = Object.assign(document.getElementById(id), { value });
            field.focus();
            field.dispatchEvent(new Event(type, { bubbles: true }));
          },
          [id, value, type],
        );

      for (const id of ['local', 'free', 'text', 'wrapped']) await enter(id, 'typed');
      await enter('size', '2', 'change');
      for (const id of ['on', 'x', 'r']) await tab.click(`#${id}`);
      await enter('lazy', 'typed');
      const kept = { ...before, local: 'typed', free: 'typed' };
      await expect.poll(() => tab.evaluate(readForm)).toEqual({ ...kept, lazy: 'typed' });
      await enter('lazy', 'typed', 'change');
      await expect.poll(() => tab.evaluate(readForm)).toEqual(kept);

      await panel.clickButton('Lock');
      await expect.poll(() => panel.attributes(button('Lock'), 'aria-pressed')).toEqual(['false']);
      await tab.click('#on');
      await expect.poll(panel.diff).toEqual([[expect.stringMatching(/on$/), 'false', 'true']]);
      expect(await tab.evaluate(readForm)).toEqual({ ...kept, on: true });
      expect(tab.errors).toEqual([]);
    },
  );
}
