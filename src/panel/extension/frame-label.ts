import type { FrameInfo } from '../../transport/ports';

export function frameLabel({ url, origin, frameId }: FrameInfo): string {
  if (!URL.canParse(url)) return 'unknown address';
  const { protocol, host, pathname } = new URL(url);
  // The path of a data: or blob: address is its content, or noise.
  if (protocol === 'data:' || protocol === 'blob:') return `${protocol} frame`;
  if (protocol === 'file:') return pathname.slice(pathname.lastIndexOf('/') + 1);
  if (!host) return protocol + pathname;
  if (frameId === 0) return host;
  return host + pathname + (origin === 'null' ? ' (sandboxed)' : '');
}
