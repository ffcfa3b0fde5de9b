// An entry's surroundings and effects as lines of text, for `storescope log` and the MCP server.
import { NEEDLESS_TEXT } from '../model/effects/needless';
import type { Entry } from '../model/history/entry';
import type { CauseReport } from './cause-report';
import type { EffectReport } from './report-types';

/** Where the entry was made, and what led to it. */
export function* surroundingsLines({ route, act, actInferred, watcher, origins = [] }: CauseReport): Generator<string> {
  const after = origins.length > 0 ? `, which ran for ${origins.map((origin) => `#${origin}`).join(', ')}` : '';
  if (route !== undefined) yield `route: ${route}`;
  if (act) yield `act: ${actInferred ? 'probably ' : ''}${act}`;
  if (watcher || after) yield `origin: ${watcher ?? 'a watcher'}${after}`;
}

/** One line for each effect. An effect that only followed another is indented under it. */
export function* effectLines(effects: readonly EffectReport[]): Generator<string> {
  const depths: number[] = [];
  for (const effect of effects) {
    depths.push(effect.parent === undefined ? 0 : depths[effect.parent] + 1);
    yield '  '.repeat(depths[depths.length - 1]) + describe(effect);
  }
}

/** What the list of effects does not show by itself. */
export function* remarksOnEffects({ kind }: Entry, { effects, effectsCut, needless }: CauseReport): Generator<string> {
  if (!effects) return yield* kind === 'base' || kind === 'travel' ? [] : ['effects: not recorded'];
  if (effectsCut) yield 'effects: one tick had too many to record, so some may be missing';
  if (needless) yield `needless: ${NEEDLESS_TEXT}`;
}

function describe({ kind, name, duration, paths, morePaths, shared }: EffectReport): string {
  const facts = [
    `${Number(duration.toFixed(1))} ms`,
    shared && 'shared',
    paths.length > 0 && `read ${paths.join(', ')}${morePaths ? ' and more' : ''}`,
  ];
  return `${kind === 'render' ? 'rendered' : 'ran'}: ${name}  (${facts.filter(Boolean).join(', ')})`;
}
