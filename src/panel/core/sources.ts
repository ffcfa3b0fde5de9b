import { computed, shallowReactive, shallowRef } from 'vue';
import type { FrameLink } from '../../client/frame-link';
import { rankOf } from '../../model/libraries';
import type { Connection } from './connection';
import type { Host } from './host';
import { LiveFrame } from './live-frame';
import type { ImportedRecording, Source } from './source';

export interface Sources {
  /** In the order found, except that a page's stores come before its other state. */
  readonly all: readonly Source[];
  readonly picked: Source | undefined;
  /** Its `status` is reactive. Absent in the viewer. */
  readonly connection: Connection | undefined;
  pick(source: Source): void;
  /** Lists a recording beside the live stores, and picks it unless told not to. */
  open(imported: ImportedRecording, options?: { pick?: boolean }): Source;
  close(source: Source): void;
}

/** The methods still run on the connection itself, whose fields they may change. */
function withStatus(connection: Connection, status: () => Connection['status']): Connection {
  return new Proxy(connection, {
    get(target, name) {
      const value: unknown = name === 'status' ? status() : Reflect.get(target, name);
      return typeof value === 'function' ? value.bind(target) : value;
    },
  });
}

export function createSources(host: Host, reportError: (message: string) => void): Sources {
  const all = shallowRef<readonly Source[]>([]);
  const wanted = shallowRef<{ id: string; label: string; tab?: string }>();
  const frames = new Map<string, LiveFrame>();
  const latestStatus = shallowRef<Connection['status']>();
  let imports = 0;

  /** The top page is what the user came for, and frames at one address are numbered as they connect. */
  function comesBefore(frame: FrameLink, other: FrameLink): boolean {
    const connected = [...frames.keys()];
    return !other.isTop && (frame.isTop || connected.indexOf(frame.id) < connected.indexOf(other.id));
  }

  /** Frames answer a new panel in any order, so their first stores may have to go ahead of others. */
  function add(source: Source, isAmongFirst = false): void {
    const frame = isAmongFirst && source.live?.frame;
    const rank = rankOf(source.recording.library);
    const position = all.value.findIndex(({ live, recording }) => {
      if (!live || !source.live) return false;
      const lead = live.frame.tab === source.live.frame.tab ? rankOf(recording.library) - rank : 0;
      return lead === 0 ? frame && comesBefore(frame, live.frame) : lead > 0;
    });
    all.value = all.value.toSpliced(position < 0 ? Infinity : position, 0, source);
  }
  const drop = (isGone: (source: Source) => boolean): void => void (all.value = all.value.filter((s) => !isGone(s)));
  const dropped = (source: Source): void => drop((other) => other === source);
  const pick = ({ id, label, live }: Source): void => void (wanted.value = { id, label, tab: live?.frame.tab });

  const picked = computed(
    () =>
      all.value.find(({ id }) => id === wanted.value?.id) ??
      // After a reload, the same store has a new id.
      all.value.find(
        ({ label, live }) => live && label === wanted.value?.label && live.frame.tab === wanted.value.tab,
      ) ??
      all.value.find(({ live }) => live && !live.status.ended) ??
      all.value.findLast(({ live }) => live) ??
      all.value[0],
  );

  const connection = host.connect?.({
    frameOpened: (link) => frames.set(link.id, new LiveFrame(link, { found: add, dropped, failed: reportError })),
    received: (link, text) => frames.get(link.id)?.receive(text),
    statusChanged: (status) => (latestStatus.value = status),
    frameClosed(link) {
      frames.get(link.id)?.close();
      frames.delete(link.id);
      // Also a store that was picked by default comes back as the picked one after a reload.
      if (link.tab && !wanted.value && picked.value?.live?.frame.id === link.id) pick(picked.value);
      drop(({ live }) => live?.frame.id === link.id);
    },
  });

  return {
    get all() {
      return all.value;
    },
    get picked() {
      return picked.value;
    },
    connection: connection && withStatus(connection, () => latestStatus.value ?? connection.status),
    pick,
    open({ label, recording, modules = [] }, options) {
      const { first, last } = recording.log;
      const source = shallowReactive({
        id: `import/${++imports}`,
        label,
        recording,
        modules,
        first,
        last,
        revision: 0,
      });
      add(source);
      if (options?.pick !== false) pick(source);
      return source;
    },
    close: (source) => drop((other) => other === source && !other.live),
  };
}
