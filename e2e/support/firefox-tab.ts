import type { Marionette } from '../../src/cli/marionette';
import { showFirefoxPanel } from '../../src/cli/show-panel';
import { until } from '../../src/cli/until';
import type { Bidi } from './bidi';
import {
  callSource,
  readText,
  type ConsoleMessage,
  type Evaluate,
  type PanelOptions,
  type Tab,
  type Theme,
} from './driver';
import { applyTheme, closeToolbox } from './firefox-chrome.js';
import { firefoxSurface } from './firefox-surface';
import { describePanel } from './panel';

export interface FirefoxSession {
  send: Marionette;
  bidi: Bidi;
  /** Evaluates in the browser window, with its privileges. */
  chrome: Evaluate;
  addonId: string;
}

interface Context {
  context: string;
  url: string;
  children: Context[];
}

interface Evaluation {
  result?: { value?: string; handle?: string };
  exceptionDetails?: { text: string };
}

const descendants = ({ children }: Context): Context[] => children.flatMap((child) => [child, ...descendants(child)]);

export class FirefoxTab implements Tab {
  readonly errors: string[] = [];
  readonly console: ConsoleMessage[] = [];

  constructor(
    private readonly session: FirefoxSession,
    readonly context: string,
  ) {}

  goto = (url: string) => this.#command('navigate', { url, wait: 'complete' });
  reload = () => this.#command('reload', { wait: 'complete' });
  back = () => this.#command('traverseHistory', { delta: -1 });
  evaluate: Evaluate = (script, argument) => this.#evaluateIn(this.context, callSource(script, argument));
  text = (css = '#view') => this.evaluate(readText, css);
  setTheme = (theme: Theme) => this.session.chrome(applyTheme, theme);

  inFrame(urlPart: string): Evaluate {
    const find = async () => {
      const { contexts } = await this.session.bidi<{ contexts: Context[] }>('browsingContext.getTree', {
        root: this.context,
      });
      return descendants(contexts[0]).find((frame) => frame.url.includes(urlPart))?.context;
    };
    return async (script, argument) =>
      this.#evaluateIn(await until(`frame ${urlPart}`, find), callSource(script, argument));
  }

  async click(css: string) {
    const { send } = this.session;
    await send('Marionette:SetContext', { value: 'content' });
    await this.#activate();
    const element = await until(css, () =>
      send<object>('WebDriver:FindElement', { using: 'css selector', value: css }),
    );
    await send('WebDriver:ElementClick', { id: Object.values(element)[0] });
  }

  async openPanel({ theme, size }: PanelOptions = {}) {
    const { chrome, addonId } = this.session;
    if (theme) await this.setTheme(theme);
    await this.#activate();
    const panel = await until('the panel', async () => {
      const surface = firefoxSurface(chrome, await chrome<number>(showFirefoxPanel(addonId)));
      const loaded = await surface.evaluate(
        () => location.protocol === 'moz-extension:' && document.readyState === 'complete',
      );
      return loaded ? describePanel(surface) : undefined;
    });
    if (size) await panel.resize(size);
    return panel;
  }

  async closeDevtools() {
    await this.#activate();
    await this.session.chrome(closeToolbox);
  }

  /** BiDi's `activate` would wait for the other tab's `visibilitychange`, which waits while that tab is in the past. */
  async #activate() {
    await this.session.send('WebDriver:SwitchToWindow', { handle: this.context });
  }

  async #command(name: string, parameters = {}) {
    await this.session.bidi(`browsingContext.${name}`, { context: this.context, ...parameters });
  }

  async #evaluateIn(context: string, expression: string) {
    const call = async (method: string, parameters: object) => {
      const common = { target: { context }, awaitPromise: true, serializationOptions: { maxObjectDepth: 0 } };
      const { result, exceptionDetails } = await this.session.bidi<Evaluation>(method, { ...common, ...parameters });
      if (exceptionDetails) throw new Error(exceptionDetails.text);
      return result!;
    };
    const result = await call('script.evaluate', { expression, resultOwnership: 'root' });
    if (!result.handle) return 'type' in result && result.type === 'null' ? null : result.value;
    const { value } = await call('script.callFunction', {
      functionDeclaration: '(value) => JSON.stringify(value)',
      arguments: [{ handle: result.handle }],
    });
    return value && JSON.parse(value);
  }
}
