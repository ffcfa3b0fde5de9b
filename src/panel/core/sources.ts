import { computed, shallowReactive, shallowRef } from 'vue';
import type { TabConnection, TabStatus } from './connection';
import type { Host } from './host';
import { LiveFrame } from './live-frame';
import type { ImportedRecording, Source } from './source';

export interface Sources {
  /** In the order found. */
  readonly all: readonly Source[];
  readonly picked: Source | undefined;
  /** Its `status` is reactive. Absent in the viewer. */
  readonly connection: TabConnection | undefined;
  pick(source: Source): void;
  /** Lists a recording beside the live stores, and picks it unless told not to. */
  open(imported: ImportedRecording, options?: { pick?: boolean }): Source;
  close(source: Source): void;
}

export function createSources(host: Host, reportError: (message: string) => void): Sources {
  const all = shallowRef<readonly Source[]>([]);
  const wanted = shallowRef<{ id: string; label: string }>();
  const frames = new Map<string, LiveFrame>();
  const tabStatus = shallowRef<TabStatus>();
  let imports = 0;

  /** Frames answer a new panel in any order, but the top page is what the user came for. */
  function add(source: Source, leads = false): void {
    const firstInFrame = leads ? all.value.findIndex(({ live }) => live && !live.frame.isTop) : -1;
    all.value = all.value.toSpliced(firstInFrame < 0 ? Infinity : firstInFrame, 0, source);
  }
  const drop = (isGone: (source: Source) => boolean): void => void (all.value = all.value.filter((s) => !isGone(s)));
  const dropped = (source: Source): void => drop((other) => other === source);
  const pick = ({ id, label }: Source): void => void (wanted.value = { id, label });

  const picked = computed(
    () =>
      all.value.find(({ id }) => id === wanted.value?.id) ??
      // After a reload, the same store has a new id.
      all.value.find(({ label, live }) => live && label === wanted.value?.label) ??
      all.value.find(({ live }) => live && !live.status.ended) ??
      all.value.findLast(({ live }) => live) ??
      all.value[0],
  );

  const tab = host.connect?.({
    frameOpened: (link) => frames.set(link.id, new LiveFrame(link, { found: add, dropped, failed: reportError })),
    received: (link, text) => frames.get(link.id)?.receive(text),
    statusChanged: (status) => (tabStatus.value = status),
    frameClosed(link) {
      frames.get(link.id)?.close();
      frames.delete(link.id);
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
    connection: tab && Object.create(tab, { status: { get: () => tabStatus.value ?? tab.status } }),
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
