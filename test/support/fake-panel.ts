// The panel's state without a DOM, on a tab whose frames a spec plays itself.
import { nextTick } from 'vue';
import { temporaryStorage } from '../../src/panel/core/host';
import { createPanel } from '../../src/panel/core/panel';
import { PROTOCOL_VERSION } from '../../src/protocol/messages';

const STATUS = {
  at: 0,
  position: 0,
  present: 0,
  visiting: false,
  leftBehind: 0,
  keptAlive: [],
  paused: false,
  locked: false,
  refused: 0,
  reached: [],
  fullCompare: false,
  objects: 1,
  slots: 1,
};

export function fakePanel(features = [], storage = temporaryStorage()) {
  let listener;
  let frames = 0;
  const status = { state: 'connected', origin: 'http://localhost', recordsFromLoad: true, sites: [], dropped: [] };
  const connect = (given) => ((listener = given), { kind: 'tab', status, switchSite: async () => {}, reloadPage() {} });
  const panel = createPanel({ storage, connect }, features);

  /** Waits until the panel shows what it has been sent. */
  async function settle() {
    await new Promise((resolve) => setTimeout(resolve));
    await nextTick();
  }

  function openFrame(fields = {}) {
    const commands = [];
    const send = (text) => void commands.push(JSON.parse(text));
    const link = {
      id: `f${++frames}`,
      document: `d${frames}`,
      url: '',
      origin: status.origin,
      isTop: true,
      label: 'localhost',
      send,
      ...fields,
    };
    const post = (...messages) => listener.received(link, JSON.stringify(messages));
    listener.frameOpened(link);
    return {
      commands,
      post,
      close: () => listener.frameClosed(link),
      reply: (fields = {}) => post({ type: 'reply', id: commands.at(-1).id, ...fields }),
      status: (fields, store = 0) => post({ type: 'status', store, status: { ...STATUS, ...fields } }),
      addStore(recording, store = 0) {
        const info = { library: recording.library, vue: 3, ordinal: store, late: false, strict: false };
        const { last } = recording.log;
        post(
          { type: 'store', store, version: PROTOCOL_VERSION, info, root: recording.root.id },
          ...[...recording.updates()].map((update) => ({ type: 'update', store, update })),
          { type: 'status', store, status: { ...STATUS, at: last, present: last } },
        );
      },
    };
  }

  return { panel, storage, settle, openFrame, navigate: (origin) => listener.statusChanged({ ...status, origin }) };
}
