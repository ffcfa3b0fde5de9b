// The app and the helpers that the tests of several clients share.
import { print } from '../../src/model/literal/print';
import { CONGESTED_ABOVE } from '../../src/transport/channel';
import { VUEX4 } from '../pairs';
import { openPage } from './page';

/** Runs in the page. `write(name, argument)` is one entry. Rows leave the state and come back, as sweeps must allow. */
export function startApp() {
  const initial = { n: 0, rows: [{ id: 0, tags: [] }], text: '' };
  const removed = [];
  const writes = {
    add: (state) => state.n++,
    push: (state) => state.rows.push({ id: ++state.n, tags: [{ n: state.n }] }),
    tag: (state, pick) => state.rows[pick % state.rows.length]?.tags.push({ pick }),
    remove: (state, pick) => removed.push(...state.rows.splice(pick % state.rows.length, 1)),
    restore: (state, pick) => removed.length > 0 && state.rows.push(removed[pick % removed.length]),
    fill: (state, length) => (state.text = String(state.n++).padEnd(length, 'x')),
  };
  globalThis.runs = { double: 0, size: 0 };
  const getters = {
    double: (state) => (globalThis.runs.double++, 2 * state.n),
    size: (state) => (globalThis.runs.size++, state.rows.length),
  };
  const run = (state, [name, argument]) => void writes[name](state, argument);
  if (globalThis.Vuex) {
    const store = kit.vuex({ modules: { app: { namespaced: true, state: initial, getters, mutations: { run } } } });
    kit.install(store);
    globalThis.write = (...call) => store.commit('app/run', call);
    globalThis.liveState = () => JSON.stringify(store.state);
  } else {
    const pinia = kit.pinia();
    kit.install(pinia);
    const actions = {
      run(call) {
        run(this, call);
      },
    };
    const store = Pinia.defineStore('app', { state: () => initial, getters, actions })();
    globalThis.write = (...call) => store.run(call);
    globalThis.liveState = () => JSON.stringify(pinia.state.value);
  }
}

export function start(pair = VUEX4) {
  const page = openPage(pair, { build: 'production', connected: false });
  page.run(startApp);
  return page;
}

/** Runs the hook's timers until a client has everything, without a command that would make the hook send. */
export async function quiet(page) {
  await new Promise(setImmediate);
  page.runTimers(8);
}

/** Makes a stalled client's link congested. */
export function congest(page) {
  page.context.write('fill', CONGESTED_ABOVE);
  page.runTimers(3);
}

export const lastEntry = (client) => client.store().recording.log.last;

export function describeHistory(client) {
  const { recording, status, modules } = client.store();
  const entries = recording.log.entries.map(({ number, kind, label, payload }) => [
    number,
    kind,
    label,
    print(payload, number),
    print(recording.stateAt(number), number).replace(/x{9,}/, (text) => `x × ${text.length}`),
  ]);
  return { entries, status, modules, pending: recording.pendingNodes };
}
