import { reportCauseAndEffect } from '../formats/cause-report';
import { countOf } from '../formats/count-of';
import type { EffectReport } from '../formats/report-types';
import { NEEDLESS_TEXT } from '../model/effects/needless';
import type { Entry } from '../model/history/entry';
import type { Recording } from '../model/recording';

/** The lines that `--effects` adds under an entry. At most `limit` of them are effects. */
export function* causeAndEffectLines(recording: Recording, entry: Entry, limit: number): Generator<string> {
  const {
    route,
    act,
    actInferred,
    watcher,
    origins = [],
    effects,
    effectsCut,
    needless,
  } = reportCauseAndEffect(recording, entry);
  const after = origins.length > 0 ? `, which ran for ${origins.map((origin) => `#${origin}`).join(', ')}` : '';
  if (route !== undefined) yield `route: ${route}`;
  if (act) yield `act: ${actInferred ? 'probably ' : ''}${act}`;
  if (watcher || after) yield `origin: ${watcher ?? 'a watcher'}${after}`;
  if (!effects) return yield* entry.kind === 'base' || entry.kind === 'travel' ? [] : ['effects: not recorded'];
  const depths: number[] = [];
  for (const effect of effects.slice(0, limit)) {
    depths.push(effect.parent === undefined ? 0 : depths[effect.parent] + 1);
    yield '  '.repeat(depths[depths.length - 1]) + describe(effect);
  }
  if (effects.length > limit) yield `… and ${countOf(effects.length - limit, 'more effect')} (see --full)`;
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
