const PAGES = { 1: ['Tea'], 2: ['Tea', 'Milk'] };

export default defineEventHandler((event) => {
  const titles = PAGES[getQuery(event).page];
  if (!titles) throw createError({ statusCode: 404 });
  return titles.map((title) => ({ title }));
});
