import type { FrameDescription } from './frame-link';

export function frameLabel({ url, origin, isTop }: Pick<FrameDescription, 'url' | 'origin' | 'isTop'>): string {
  if (!URL.canParse(url)) return 'unknown address';
  const { protocol, host, pathname } = new URL(url);
  // The path of a data: or blob: address is its content, or noise.
  if (protocol === 'data:' || protocol === 'blob:') return `${protocol} frame`;
  if (protocol === 'file:') return pathname.slice(pathname.lastIndexOf('/') + 1);
  if (!host) return protocol + pathname;
  if (isTop) return host;
  return host + pathname + (origin === 'null' ? ' (sandboxed)' : '');
}
