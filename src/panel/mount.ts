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
  (host.watchTheme ?? watchPageTheme)((theme) => (document.documentElement.dataset.theme = theme));
  const panel = createPanel(host, FEATURES);
  const app = createApp(PanelApp).provide(PANEL, panel);
  app.config.errorHandler = (error) => {
    panel.messages.alert(error);
    reportError(error);
  };
  app.mount('#app');
  return panel;
}

/** The system's theme, unless Vue DevTools or Nuxt DevTools has put its own on the root element, as a class. */
function watchPageTheme(report: (theme: Theme) => void): void {
  const system = matchMedia('(prefers-color-scheme: dark)');
  const root = document.documentElement;
  const update = (): void =>
    report(root.classList.contains('dark') || (system.matches && !root.classList.contains('light')) ? 'dark' : 'light');
  system.addEventListener('change', update);
  new MutationObserver(update).observe(root, { attributeFilter: ['class'] });
  update();
}
