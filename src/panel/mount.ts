// First, so that a component's rules win over these.
import './ui/theme.css';
import './ui/controls.css';
import { createApp } from 'vue';
import type { Host, Theme } from './core/host';
import { createPanel, PANEL, type Panel } from './core/panel';
import { FEATURES } from './features/index';
import PanelApp from './layout/PanelApp.vue';

/** Starts the panel in `#app`. With an empty host it needs no extension API, and shows what `sources.open` gives it. */
export function mountPanel(host: Host = {}): Panel {
  (host.watchTheme ?? watchSystemTheme)((theme) => (document.documentElement.dataset.theme = theme));
  const panel = createPanel(host, FEATURES);
  const app = createApp(PanelApp).provide(PANEL, panel);
  app.config.errorHandler = (error) => {
    panel.messages.alert(error);
    reportError(error);
  };
  app.mount('#app');
  return panel;
}

function watchSystemTheme(report: (theme: Theme) => void): void {
  const query = matchMedia('(prefers-color-scheme: dark)');
  const update = (): void => report(query.matches ? 'dark' : 'light');
  query.addEventListener('change', update);
  update();
}
