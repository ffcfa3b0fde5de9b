import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { BrowserContext, Frame } from '@playwright/test';
import { reportCauseAndEffect } from '../formats/cause-report';
import { reportEntry } from '../formats/entry-report';
import { writeRecordings, type StoreRecording } from '../formats/recording-file';
import { parseFilter } from '../model/filter/filter';
import type { Value } from '../model/graph/graph';
import { materialize } from '../model/graph/materialize';
import { joinHookScripts, withoutOwnFrames } from '../model/history/own-script';
import { rankOf } from '../model/libraries';
import type { Recording } from '../model/recording';
import { filterInTime } from '../node/filter-in-time';
import type { EntryReport, Storescope, StorescopeOptions } from './api';
import { RECEIVER } from './bridge-names';
import { mapFrames } from './map-frames';
import { PageLoad } from './page-load';

/** From `dist`, where this file ends up. */
const SCRIPTS = ['./bridge.js', '../extension/hook.js', '../extension/hook-tools.js'];

/** An object that is kept by reference becomes its summary. */
const toData = (value: Value, at: number): unknown => materialize(value, at, { leaf: ({ label }) => label });

interface NamedRecording extends StoreRecording {
  /** The name without the page. */
  shortName: string;
}

/** Records every store of the contexts that it is given. */
export class ContextRecorder implements Storescope {
  private readonly contexts = new Set<BrowserContext>();
  private readonly loads = new Map<string, PageLoad>();

  constructor(
    private readonly secretWords: readonly string[],
    private readonly sources: StorescopeOptions['storescopeSources'],
  ) {}

  async record(context: BrowserContext): Promise<void> {
    if (this.contexts.has(context)) return;
    this.contexts.add(context);
    await context.exposeBinding(RECEIVER, ({ frame }, session: unknown, url: unknown, text: unknown) =>
      this.receive(frame, session, url, text),
    );
    // As one script, because Playwright promises no order among several.
    const sources = SCRIPTS.map((path) => readFile(new URL(path, import.meta.url), 'utf8'));
    await context.addInitScript({ content: joinHookScripts(await Promise.all(sources)) });
  }

  async entries(filterText = ''): Promise<EntryReport[]> {
    const filter = parseFilter(filterText);
    if (filter.hints.length > 0) throw new Error(`Storescope: ${filter.hints.join(' ')}`);
    const stores = await this.read();
    return filterInTime(stores, filter).flatMap((entries, index) =>
      entries.map((entry) => {
        const store = stores[index];
        const report = { ...reportEntry(store, entry, toData), ...reportCauseAndEffect(store.recording, entry) };
        return report.stack ? { ...report, stack: withoutOwnFrames(report.stack) } : report;
      }),
    );
  }

  async state<State>(name?: string): Promise<State> {
    const isNamed = (each: NamedRecording): boolean => each.name === name || each.shortName === name;
    const stores = await this.read(name === undefined ? this.isListed : (each) => this.isListed(each) || isNamed(each));
    const rank = Math.min(...stores.map(({ recording }) => rankOf(recording.library)));
    const store = stores.findLast(name === undefined ? ({ recording }) => rankOf(recording.library) === rank : isNamed);
    if (!store) {
      const known = stores.map((each) => `"${each.name}"`).join(', ') || 'none';
      throw new Error(
        `Storescope has found no store${name === undefined ? '' : ` named "${name}". It has: ${known}`}.`,
      );
    }
    const { recording } = store;
    return toData(recording.stateAt(recording.log.last), recording.log.last) as State;
  }

  async stores(): Promise<string[]> {
    return (await this.read()).map(({ name }) => name);
  }

  async save(path: string): Promise<void> {
    await this.write(path, this.isListed);
  }

  /** For the attachment of a test, which someone reads who wants all that there is. */
  async saveAll(path: string): Promise<void> {
    await this.write(path, () => true);
  }

  async flush(): Promise<void> {
    await Promise.all([...this.loads.values()].map((load) => load.flush()));
  }

  /** A page that left while its state was still on the way has no recording that could be read. */
  recordings(): NamedRecording[] {
    const taken = new Map<string, number>();
    return [...this.loads.values()].flatMap(({ client, url }) =>
      [...client.stores.values()]
        .filter(({ recording }) => recording.log.entries.length > 0 && recording.pendingNodes === 0)
        .sort((a, b) => rankOf(a.info.library) - rankOf(b.info.library))
        .map(({ recording, info, modules }) => {
          const shortName = info.name ?? recording.traits.name;
          const place = `${shortName} at ${new URL(url).pathname}`;
          const turn = (taken.get(place) ?? 0) + 1;
          taken.set(place, turn);
          return { name: turn > 1 ? `${place} (${turn})` : place, shortName, url, vue: info.vue, modules, recording };
        }),
    );
  }

  /** A test that was written for a store must not meet the sources that the hook finds by itself, unless it asks. */
  private readonly isListed = ({ recording }: { recording: Recording }): boolean =>
    this.sources === 'all' || recording.traits.category !== 'found';

  private async write(path: string, isWanted: (store: NamedRecording) => boolean): Promise<void> {
    await this.flush();
    const frames = await mapFrames(this.recordings().filter(isWanted));
    // A page that still runs may have begun to send more meanwhile.
    await this.flush();
    const stores = this.recordings().filter(isWanted);
    if (stores.length === 0) throw new Error('Storescope has found no store, so there is nothing to save.');
    const mapped = stores.map((store) => ({ ...store, frames: frames.get(store.recording) }));
    const { file } = writeRecordings(mapped, { secretWords: this.secretWords });
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, Buffer.from(await file.arrayBuffer()));
  }

  private async read(isWanted: (store: NamedRecording) => boolean = this.isListed): Promise<NamedRecording[]> {
    await this.flush();
    const stores = this.recordings().filter(isWanted);
    for (const { client, url } of this.loads.values()) {
      const faulty = [...client.stores.values()].filter(({ status }) => status?.fault);
      const wanted = faulty.find(
        (each) => this.isListed(each) || stores.some(({ recording }) => recording === each.recording),
      );
      const reason = client.fault?.message ?? wanted?.status?.fault;
      // An assertion on half a history could pass by mistake.
      if (reason) throw new Error(`Storescope stopped recording ${url}: ${reason}`);
    }
    return stores;
  }

  private receive(frame: Frame, session: unknown, url: unknown, text: unknown): void {
    // Any script of the page can call the binding.
    if (typeof session !== 'string' || typeof text !== 'string' || typeof url !== 'string' || !URL.canParse(url))
      return;
    if (!this.loads.has(session)) this.loads.set(session, new PageLoad(frame, url, session));
    this.loads.get(session)!.client.receive(text);
  }
}
