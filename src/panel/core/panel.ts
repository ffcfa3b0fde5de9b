import * as v from 'valibot';
import { inject, shallowReactive, shallowRef, type InjectionKey, type Ref } from 'vue';
import type { Difference } from '../../model/diff/diff';
import { createBoot, type Boot } from './boot';
import { selectedChanges } from './changes';
import type { Action, Contribution } from './contribution';
import { createControls, type Controls } from './controls';
import { temporaryStorage, type Host, type HostStorage } from './host';
import { createMemory, type Memory } from './memory';
import { createMessages, type Messages } from './messages';
import { createRows, type Rows } from './rows';
import { createSelection, type Selection } from './selection';
import { createSources, type Sources } from './sources';
import { createStateView, type StateView } from './state-view';

export interface OpenMenu {
  /** Where in the window its corner goes. */
  x: number;
  y: number;
  /** A line separates the groups. */
  groups: Action[][];
}

/** All that the panel knows, apart from how it is drawn. */
export interface Panel {
  readonly sources: Sources;
  readonly rows: Rows;
  readonly selection: Selection;
  /** What the selection changed. */
  readonly changes: Readonly<Ref<Difference[]>>;
  readonly controls: Controls;
  readonly stateView: StateView;
  readonly messages: Messages;
  readonly memory: Memory;
  readonly boot: Boot;
  readonly storage: HostStorage;
  readonly contributions: readonly Contribution[];
  /** The actions that the features offer, in the groups that a menu separates by lines. */
  actionGroups(actionsOf: (contribution: Contribution) => Action[] | undefined): Action[][];
  /** The origin of the inspected page; empty where there is none. Reactive. */
  site(): string;
  /** The text of the filter box, remembered for each site. */
  readonly filter: Ref<string>;
  /** The id of the open tab. */
  readonly tab: Ref<string>;
  /** Set it to open one of the panel's own dialogs. */
  readonly dialog: Ref<'settings' | 'shortcuts' | undefined>;
  /** Set it to show a text in full. */
  readonly longText: Ref<{ title: string; text: string } | undefined>;
  /** Set it to open a menu. */
  readonly menu: Ref<OpenMenu | undefined>;
}

/** Runs once, before the panel is mounted. */
export type Feature = (panel: Panel) => Contribution;

export const PANEL: InjectionKey<Panel> = Symbol('panel');

export function usePanel(): Panel {
  const panel = inject(PANEL);
  if (!panel) throw new Error('This component works only inside the panel.');
  return panel;
}

/** The features of an inner list share one group in each menu. */
export function createPanel(host: Host, features: (Feature | Feature[])[]): Panel {
  const contributions = shallowReactive<Contribution[]>([]);
  const groups: Contribution[][] = [];
  const storage = host.storage ?? temporaryStorage();
  const messages = createMessages();
  const sources = createSources(host, messages.alert);
  const site = (): string => sources.connection?.status.origin ?? '';
  const picked = (): Sources['picked'] => sources.picked;
  const memory = createMemory(storage, site, (error) => messages.alert(`A setting was not kept. ${String(error)}`));
  const boot = createBoot(storage);
  const rows = createRows(picked, () => contributions);
  const selection = createSelection(picked, rows);
  const tab = shallowRef('Diff');

  const panel: Panel = {
    sources,
    rows,
    selection,
    changes: selectedChanges(picked, selection),
    controls: createControls(picked, selection, boot, messages),
    stateView: createStateView(() => (tab.value = 'State')),
    messages,
    memory,
    boot,
    storage,
    contributions,
    actionGroups: (actionsOf) => groups.map((group) => group.flatMap((contribution) => actionsOf(contribution) ?? [])),
    site,
    filter: memory.site('filter', v.string(), ''),
    tab,
    dialog: shallowRef(),
    longText: shallowRef(),
    menu: shallowRef(),
  };
  for (const together of features) {
    const group = [together].flat().map((feature) => feature(panel));
    groups.push(group);
    contributions.push(...group);
  }
  return panel;
}
