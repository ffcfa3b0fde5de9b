/** A page keeps the timings of only 250 files, and webpack removes a chunk's tag once it has run, so both are read. */
export function listScripts(): string[] {
  const tags = document.querySelectorAll<HTMLScriptElement & HTMLLinkElement>('script, link[rel=modulepreload]');
  const timings = performance.getEntriesByType('resource') as PerformanceResourceTiming[];
  const addresses = [
    ...Array.from(tags, (tag) => tag.src || tag.href),
    ...timings.filter(({ initiatorType }) => initiatorType === 'script').map(({ name }) => name),
  ];
  return [...new Set(addresses)].filter((address) => typeof address === 'string' && address !== '');
}
