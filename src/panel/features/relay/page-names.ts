import { frameLabel } from '../../../client/frame-label';
import type { ListedPage } from '../../../client/relay-pages';
import type { RelayStatus } from '../../core/connection';

function pathOf({ url }: ListedPage): string {
  const { pathname } = new URL(url);
  try {
    return decodeURI(pathname);
  } catch {
    return pathname;
  }
}

/** The pages of an app's own server differ only in their path. A relay that stands alone may have several apps. */
function placeOf(page: ListedPage, isOneApp: boolean): string {
  if (!/^https?:/.test(page.url)) return frameLabel({ ...page, isTop: false });
  return (isOneApp ? '' : new URL(page.url).host) + pathOf(page);
}

/** By document, a name of device and path that no other page has. */
export function namePages({ pages, info }: Pick<RelayStatus, 'pages' | 'info'>): Map<string, string> {
  const counts = new Map<string, number>();
  return new Map(
    pages.map((page) => {
      const name = `${page.deviceName} · ${placeOf(page, info?.appPath !== undefined)}`;
      const count = (counts.get(name) ?? 0) + 1;
      counts.set(name, count);
      return [page.document, count > 1 ? `${name} (${count})` : name];
    }),
  );
}
