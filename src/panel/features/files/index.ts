import { Braces, Download, FileJson, FlaskConical, LogIn } from '@lucide/vue';
import type { Entry } from '../../../model/history/entry';
import type { Action, PlacedValue, ValueTarget } from '../../core/contribution';
import type { Feature, Panel } from '../../core/panel';
import type { Source } from '../../core/source';
import { awaitHistory, copyJson, exportHistory, saveJson } from './export';
import FileButtons from './FileButtons.vue';
import FileOverlays from './FileOverlays.vue';
import FileReport from './FileReport.vue';
import { importStatus } from './import';
import { loadIntoApp, loadTargets } from './load';
import MaskingSection from './MaskingSection.vue';
import { filesOf } from './state';

export const files: Feature = (panel) => {
  const { sources } = panel;
  const { imports } = filesOf(panel);
  return {
    widgets: [
      { place: 'tools', component: FileButtons, order: 50 },
      { place: 'strip', component: FileReport, order: -10 },
      { place: 'overlay', component: FileOverlays },
    ],
    settings: [{ title: 'Masking', component: MaskingSection, order: 20 }],
    menu() {
      const { picked } = sources;
      const run = (): unknown => picked && exportHistory(panel, picked, { mask: false });
      return [{ label: 'Export without masking', icon: Download, disabled: !picked, run }];
    },
    status: (source) => (imports.has(source) ? importStatus(imports.get(source)!) : undefined),
    entryActions(entry, source) {
      const at = entry.number;
      const state = (): PlacedValue => inState({ source, path: [], value: source.recording.stateAt(at), at });
      return [
        ...(source.live || !sources.connection ? [] : [loadAction(panel, entry, source)]),
        ...(source.recording.traits.testStyle ? [testAction(panel, entry, source)] : []),
        { label: 'Copy state as JSON', icon: Braces, run: () => copyJson(panel, state()) },
        { label: 'Save state as JSON', icon: FileJson, run: () => saveJson(panel, state()) },
      ];
    },
    valueActions: (target) => jsonActions(panel, inState(target)),
    outsideActions: (target) => jsonActions(panel, target),
  };
};

function inState({ source, path, value, at }: Omit<ValueTarget, 'where'>): PlacedValue {
  return { source, place: { origin: 'state', entry: at, path }, value, at };
}

function jsonActions(panel: Panel, target: PlacedValue): Action[] {
  return [
    { label: 'Copy as JSON', icon: Braces, run: () => copyJson(panel, target) },
    { label: 'Save as JSON', icon: FileJson, run: () => saveJson(panel, target) },
  ];
}

function loadAction(panel: Panel, { number }: Entry, source: Source): Action {
  const hasTarget = loadTargets(panel).length > 0;
  return {
    label: 'Load into app',
    hint: hasTarget ? 'Put this state into the running app, as an entry that a jump undoes' : 'The page has no store',
    icon: LogIn,
    primary: true,
    disabled: !hasTarget,
    run: () => loadIntoApp(panel, source, number),
  };
}

function testAction(panel: Panel, { number, kind }: Entry, source: Source): Action {
  const selected = panel.selection.range;
  const isInRange = selected && number >= selected.first && number <= selected.last;
  const range = isInRange ? selected : { first: number, last: number };
  return {
    label: isInRange ? `Generate a test of #${range.first} to #${range.last}…` : 'Generate a test…',
    icon: FlaskConical,
    disabled: !isInRange && kind === 'base',
    async run() {
      await awaitHistory(source);
      filesOf(panel).testing.value = { source, range };
    },
  };
}
