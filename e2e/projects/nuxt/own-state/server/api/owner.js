export default defineEventHandler(() => ({ name: 'Ada' }));
