import { computed } from 'vue';
import { asRelay } from '../../core/connection';
import type { Feature } from '../../core/panel';
import type { Source } from '../../core/source';
import NoPageHelp from './NoPageHelp.vue';
import { relayNotices } from './notices';
import { namePages } from './page-names';

/** What the panel as a web page says about the relay and its pages. */
export const relay: Feature = ({ sources }) => {
  const connection = asRelay(sources.connection);
  if (!connection) return {};
  const names = computed(() => namePages(connection.status));
  const isAway = ({ live }: Source): boolean =>
    connection.status.state === 'connected' &&
    connection.status.pages.some((page) => page.isAway && page.document === live?.frame.document);
  return {
    notices: () => relayNotices(connection, sources.picked?.live),
    widgets: [{ place: 'empty', component: NoPageHelp, order: 0 }],
    status: (source) => (isAway(source) ? 'Page disconnected' : undefined),
    whereabouts(source) {
      const name = source.live && names.value.get(source.live.frame.document);
      return name && (isAway(source) ? `${name} (disconnected)` : name);
    },
  };
};
