import { MAX_CLIENTS } from '../protocol/messages';
import { MAX_UNCREDITED } from '../transport/channel';
import {
  costOf,
  decodeEnvelope,
  encodeEnvelope,
  MAX_ENVELOPE_LENGTH,
  type EnvelopeKind,
  type LinkFault,
} from '../transport/envelope';
import { SESSION_GRACE_MS, type RelayedPage, type ToClient, type ToPage } from '../transport/relay-messages';
import type { ClientMessage } from './schemas';

const SENT_BY_PAGES: EnvelopeKind[] = ['accept', 'unknown', 'full', 'part', 'last', 'ack'];
const SENT_BY_CLIENTS: EnvelopeKind[] = ['boot', 'open', 'resume', 'close', 'part', 'last', 'ack'];
/** For one client. It needs one session, and closes that before it opens another. */
const MAX_SESSIONS = 4;
/** What can still be on its way from a page for the sessions that have just ended. */
const MAX_STRAY = MAX_CLIENTS * MAX_UNCREDITED;

export interface Recipient<Message> {
  send(message: Message): void;
}

interface RoutedSession {
  /** Absent while the client is away. */
  owner: Recipient<ToClient> | undefined;
  uncredited: number;
  grace?: ReturnType<typeof setTimeout>;
}

/**
 * Passes envelopes between one page and the clients that have opened a session with it. A page's socket leads to its own
 * route alone, and nothing that a page sends is ever passed to a page.
 */
export class PageRoute {
  private readonly sessions = new Map<string, RoutedSession>();
  /** The cost of the envelopes that no client has wanted, since a session last lost its client. */
  private stray = 0;

  constructor(
    private readonly socket: RelayedPage['socket'],
    private readonly page: Recipient<ToPage>,
  ) {}

  fromPage(raw: string): LinkFault | undefined {
    if (raw.length > MAX_ENVELOPE_LENGTH) return 'oversized';
    const envelope = decodeEnvelope(raw);
    if (!envelope || !SENT_BY_PAGES.includes(envelope.kind)) return 'malformed';
    const session = this.sessions.get(envelope.session);
    if (!session?.owner) return (this.stray += costOf(raw)) > MAX_STRAY ? 'flooding' : undefined;
    session.uncredited += costOf(raw);
    if (session.uncredited > MAX_UNCREDITED) return 'flooding';
    session.owner.send({ type: 'from-page', socket: this.socket, message: raw });
  }

  fromClient(client: Recipient<ToClient>, message: ClientMessage['message']): LinkFault | undefined {
    if (typeof message === 'string') return this.passToPage(client, message);
    if (message.type === 'reload') return void this.page.send(message);
    const session = this.sessions.get(message.session);
    if (session?.owner === client) session.uncredited -= message.cost;
  }

  /** A client that has left ends its sessions. One that has only lost its connection gets time to resume them. */
  removeClient(client: Recipient<ToClient>, mayReturn: boolean): void {
    for (const [name, session] of this.sessions) {
      if (session.owner !== client) continue;
      session.owner = undefined;
      this.stray = 0;
      if (mayReturn) session.grace = setTimeout(() => this.close(name), SESSION_GRACE_MS).unref();
      else this.close(name);
    }
  }

  /** The page's socket is gone. The page keeps its sessions, and clients resume them on its next socket. */
  end(): void {
    for (const { grace } of this.sessions.values()) clearTimeout(grace);
    this.sessions.clear();
  }

  private passToPage(client: Recipient<ToClient>, raw: string): LinkFault | undefined {
    if (raw.length > MAX_ENVELOPE_LENGTH) return 'oversized';
    const envelope = decodeEnvelope(raw);
    if (!envelope || !SENT_BY_CLIENTS.includes(envelope.kind)) return 'malformed';
    const { kind, session: name } = envelope;
    const session = this.sessions.get(name);
    if (kind === 'open' || kind === 'resume') {
      const others = [...this.sessions.values()].filter((other) => other !== session && other.owner === client);
      if (others.length >= MAX_SESSIONS) return 'flooding';
      clearTimeout(session?.grace);
      this.sessions.set(name, { owner: client, uncredited: 0 });
    } else if (kind !== 'boot' && session?.owner !== client) return;
    if (kind === 'close') this.close(name);
    else this.page.send(raw);
  }

  private close(name: string): void {
    this.sessions.delete(name);
    this.stray = 0;
    this.page.send(encodeEnvelope('close', name));
  }
}
