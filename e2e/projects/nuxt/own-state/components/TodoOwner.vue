<script setup>
const { data: owner } = useAsyncData('owner', () => $fetch('/api/owner'));
</script>

<template>by {{ owner?.name ?? '?' }}</template>
