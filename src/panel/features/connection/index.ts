import { asTab } from '../../core/connection';
import type { Feature } from '../../core/panel';
import { connectionNotices, lateNotices } from './notices';
import NoStoreHelp from './NoStoreHelp.vue';
import SitesSection from './SitesSection.vue';

/** What the panel says about its link to the inspected tab. The panel as a web page gets none of it. */
export const connection: Feature = ({ sources }) => {
  const tab = asTab(sources.connection);
  if (!tab) return {};
  const late = lateNotices(tab);
  return {
    notices: () => [...connectionNotices(tab), ...late(sources.picked?.live)],
    widgets: [{ place: 'empty', component: NoStoreHelp, order: 0 }],
    settings: [{ title: 'Sites', component: SitesSection, order: 30 }],
  };
};
