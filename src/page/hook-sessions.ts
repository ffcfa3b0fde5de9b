import type { BootSettings } from '../protocol/commands';
import { emitEnvelope, TO_CLIENT, TO_PAGE } from '../transport/dom-events';
import { decodeEnvelope, encodeEnvelope, LINK_VERSION, RELAYED_BOOT, TOOLS_REQUEST } from '../transport/envelope';
import { unwrapped } from '../transport/page-claim';
import { SESSION_GRACE_MS } from '../transport/relay-messages';

const { setTimeout: setTimer, clearTimeout: clearTimer } = unwrapped();
const { queueMicrotask: microtask } = globalThis;

export interface HookSessionsHost {
  /** The page's first state comes from the server, in the same run as its store is made. */
  hydrates: boolean;
  toRelay(envelope: string): void;
  /** The hook cannot be spoken to, because it came from an extension of another release. */
  outdated(): void;
}

interface RelayedSession {
  /** The envelope that opened or resumed the session, until the hook has answered it. */
  request?: string;
  /** Runs from the loss of the socket until the client resumes the session. */
  grace?: ReturnType<typeof setTimeout>;
}

/**
 * The sessions that the relay's clients have with this frame's hook. Other carriers, such as the extension, use the same
 * DOM events, and their sessions are left alone.
 */
export class HookSessions {
  private readonly sessions = new Map<string, RelayedSession>();
  /** The hook listens only once the frame has a store. Until then, what clients send waits here. */
  private hook: 'silent' | 'starting' | 'ready' | 'outdated' = 'silent';
  private boot: string | undefined;

  constructor(private readonly host: HookSessionsHost) {}

  get isOutdated(): boolean {
    return this.hook === 'outdated';
  }

  fromHook(raw: unknown): void {
    const envelope = decodeEnvelope(raw);
    if (envelope?.kind === 'hello') return this.greet(envelope.count);
    const session = envelope && this.sessions.get(envelope.session);
    if (!session || session.grace !== undefined) return;
    session.request = undefined;
    this.host.toRelay(raw as string);
  }

  fromRelay(raw: string): void {
    const envelope = decodeEnvelope(raw);
    if (!envelope) return;
    const { kind, session: name } = envelope;
    if (kind === 'close') return this.close(name);
    if (kind === 'boot') this.boot = raw;
    else if (kind === 'open' || kind === 'resume') {
      clearTimer(this.sessions.get(name)?.grace);
      this.sessions.set(name, { request: raw });
    }
    if (this.hook === 'ready') this.deliver(raw, name);
  }

  /** The socket is gone. A session that no client resumes in time is closed, which lifts its lock. */
  suspend(): void {
    for (const [name, session] of this.sessions) session.grace ??= setTimer(() => this.close(name), SESSION_GRACE_MS);
  }

  closeAll(): void {
    for (const name of this.sessions.keys()) this.close(name);
  }

  private greet(linkVersion: number): void {
    if (this.hook !== 'silent') return;
    this.hook = linkVersion === LINK_VERSION ? 'starting' : 'outdated';
    if (this.isOutdated) return this.host.outdated();
    if (this.host.hydrates) {
      const settings: BootSettings = { version: 1, hydrates: true };
      emitEnvelope(TO_PAGE, encodeEnvelope('boot', '', RELAYED_BOOT, JSON.stringify([JSON.stringify(settings)])));
    }
    // Not at once, as the app is in the middle of making its store.
    microtask(() => {
      this.hook = 'ready';
      if (this.boot) emitEnvelope(TO_PAGE, this.boot);
      for (const [name, { request, grace }] of this.sessions) {
        if (request && grace === undefined) this.deliver(request, name);
      }
    });
  }

  private deliver(raw: string, name: string): void {
    emitEnvelope(TO_PAGE, raw);
    // A hook that has its tools answers at once. Another build's hook, the extension's, needs the extension's tools.
    if (this.sessions.get(name)?.request) emitEnvelope(TO_CLIENT, TOOLS_REQUEST);
  }

  private close(name: string): void {
    clearTimer(this.sessions.get(name)?.grace);
    if (this.sessions.delete(name)) emitEnvelope(TO_PAGE, encodeEnvelope('close', name));
  }
}
