// One app on TanStack Query or Pinia Colada, whichever the page has loaded. `api(path, body)` is the page's own.
// A list of todos has a child that mounts once the list has data, and asks for the first todo's owner.
{
  const { Vue, VueQuery, PiniaColada, kit } = globalThis;
  const { h } = Vue;

  const library = VueQuery
    ? {
        useQuery: (queryKey, queryFn) => VueQuery.useQuery({ queryKey, queryFn, retry: false }),
        useMutation: (key, mutationFn, rest) => VueQuery.useMutation({ mutationKey: key, mutationFn, ...rest }),
        useCache: VueQuery.useQueryClient,
        filter: (queryKey) => ({ queryKey }),
        isBusy: (query) => query.isFetching.value,
      }
    : {
        useQuery: (key, query) => PiniaColada.useQuery({ key, query, staleTime: 0 }),
        useMutation: (key, mutation, rest) => PiniaColada.useMutation({ key, mutation, ...rest }),
        useCache: PiniaColada.useQueryCache,
        filter: (key) => ({ key }),
        isBusy: (query) => query.isLoading.value,
      };

  const Owner = {
    name: 'TodoOwner',
    setup() {
      const owner = library.useQuery(['owner', { todo: 1 }], () => globalThis.api('/owner'));
      return () => h('span', ` by ${owner.data.value?.name ?? '?'}${library.isBusy(owner) ? '…' : ''}`);
    },
  };

  const TodoList = {
    name: 'TodoList',
    setup() {
      const cache = library.useCache();
      const todos = library.useQuery(['todos'], () => globalThis.api('/todos'));
      const titles = Vue.computed(() => todos.data.value?.map(({ title }) => title).join(', '));
      const rename = library.useMutation(['rename'], (title) => globalThis.api('/rename', title), {
        async onMutate(title) {
          await cache.cancelQueries(library.filter(['todos']));
          const previous = cache.getQueryData(['todos']);
          cache.setQueryData(['todos'], [{ ...previous[0], title }, ...previous.slice(1)]);
          return { previous };
        },
        onError: (_error, _title, { previous }) => void cache.setQueryData(['todos'], previous),
      });
      const invalidate = () => void cache.invalidateQueries(library.filter(['todos'])).catch(() => {});
      globalThis.todoApp = { cache, rename: rename.mutate, invalidate };
      return () => {
        const text = `${todos.error.value?.message ?? titles.value ?? 'Nothing'}${library.isBusy(todos) ? '…' : ''}`;
        const id = Vue.version < '3' ? { attrs: { id: 'view' } } : { id: 'view' };
        return h('p', id, [text, titles.value ? h(Owner) : null]);
      };
    },
  };

  globalThis.mountTodos = () => {
    const element = document.body.appendChild(document.createElement('div'));
    if (Vue.version < '3') {
      Vue.use(VueQuery.VueQueryPlugin);
      return new Vue({ render: (make) => make(TodoList) }).$mount(element);
    }
    const app = Vue.createApp(TodoList);
    if (VueQuery) app.use(VueQuery.VueQueryPlugin);
    else app.use(kit.pinia()).use(PiniaColada.PiniaColada);
    app.mount(element);
    return app;
  };
}
