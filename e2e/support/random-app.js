// An app that saves, loads, polls and listens in the ways that its plan names. It needs `make`, axios and lodash.
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** Each sends or stores a value, and fails if the server refuses. */
const TRANSPORTS = {
  fetch: async (name, body) => {
    if (!(await fetch(`/api/${name}`, { method: 'PUT', body })).ok) throw new Error('Refused');
  },
  axios: (name, value) => globalThis.axios.put(`/api/${name}`, value, { headers: { 'content-type': 'text/plain' } }),
  beacon: (name, value) => navigator.sendBeacon(`/api/${name}`, value),
  socket: (name, value) => globalThis.socket.send(`/${name} ${value}`),
  storage: (name, value) => localStorage.setItem(name, value),
  cookie: (name, value) => (document.cookie = `${name}=${value}`),
};

/** Each turns a function that saves into a watcher's callback. */
const HABITS = {
  atOnce: (save) => save,
  later: (save, ms) => (value) => setTimeout(save, ms, value),
  debounce(save, ms) {
    let timer;
    return (value) => {
      clearTimeout(timer);
      timer = setTimeout(() => save(value), ms);
    };
  },
  lodash: (save, ms) => globalThis._.debounce(save, ms),
  retry: (save, ms) => async (value) => {
    for (;;) {
      try {
        return await save(value);
      } catch {
        await sleep(ms);
      }
    }
  },
  outbox(save) {
    const outbox = [];
    return async (value) => {
      if (outbox.push(value) > 1) return;
      for (; outbox.length > 0; outbox.shift()) await save(outbox[0]);
    };
  },
};

globalThis.startApp = async ({ savers, loaders, poll }) => {
  const { make, axios } = globalThis;
  localStorage.clear();
  savers.forEach((_, index) => (document.cookie = `s${index}=; max-age=0`));
  make({ a: '', b: '', aLoaded: '', bLoaded: '', loads: 0, inbox: '', polled: '', paid: 0 });
  const { state, set, watch } = globalThis;
  const get = async (path, by) => (by === 'axios' ? (await axios.get(path)).data : (await fetch(path)).json());

  /** How many of each saver's values have not been saved yet. */
  const unsaved = (globalThis.unsaved = savers.map(() => 0));
  savers.forEach(({ field, transport, habit, ms }, index) => {
    const send = (value) => TRANSPORTS[transport](`s${index}${habit === 'retry' ? '/flaky' : ''}`, value);
    const save = (value) => (unsaved[index]++, Promise.resolve(send(value)).finally(() => unsaved[index]--));
    const callback = HABITS[habit](save, ms);
    watch(field, (value) => void callback(value));
  });
  for (const [field, by] of Object.entries(loaders)) {
    watch(field, async (value) => {
      const answer = await get(`/api/load?${value}`, by);
      set({ [`${field}Loaded`]: answer, loads: state.loads + 1 });
    });
  }

  const ask = async () => set({ polled: await get('/api/poll', poll.by) });
  const askAgain = () => ask().then(() => setTimeout(askAgain, poll.ms));
  if (poll.repeats) setInterval(ask, poll.ms);
  else askAgain();

  globalThis.pay = async () => {
    await axios.post('/api/pay');
    await sleep(poll.ms);
    set({ paid: state.paid + 1 });
  };
  const socket = (globalThis.socket = new WebSocket(`ws://${location.host}/socket`));
  socket.onmessage = ({ data }) => set({ inbox: state.inbox + data });
  await new Promise((resolve) => (socket.onopen = resolve));
};
