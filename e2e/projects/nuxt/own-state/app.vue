<script setup>
import { track } from 'storescope/track';

const page = useState('page', () => 1);
const user = useState('user');
const isHydrated = track('isHydrated', ref(false));
const { data: todos, pending, error } = await useFetch('/api/todos', { key: 'todos', query: { page }, retry: 0 });
const titles = computed(() => todos.value?.map(({ title }) => title).join(', '));

watch(user, (name) => $fetch('/api/user', { method: 'PUT', query: { name }, body: { name }, retry: 2 }));
onMounted(() => (isHydrated.value = true));
</script>

<template>
  <p id="view">
    {{ user ?? 'Nobody' }}: {{ pending ? 'Loading' : (error?.statusCode ?? titles) }}
    <TodoOwner v-if="todos?.length > 1" />
  </p>
  <template v-if="isHydrated">
    <button id="next" @click="page++">Next</button>
    <button id="sign-in" @click="user = 'Grace'">Sign in</button>
  </template>
</template>
