import {
  ALREADY_SERVED,
  decodeEnvelope,
  encodeEnvelope,
  LINK_VERSION,
  RELAYED_BOOT,
  type Envelope,
} from '../transport/envelope';
import { CLAIM, newClaim } from '../transport/page-claim';

/** Carries envelopes between the hook and all its clients. */
export interface Carrier {
  readonly transmit: (envelope: string) => void;
  /** In a page, the handler runs inside DOM events, where the app would see an error that the handler throws. */
  listen(handler: (raw: unknown) => void): void;
}

/** A client sends nothing but `open` and `close` until it is accepted, so only forged envelopes pass this number. */
const MAX_WAITING = 100;

/** True for the first copy of the hook in this frame. A later copy must do nothing. */
export function claimPage(): boolean {
  return !Object.hasOwn(globalThis, CLAIM) && Reflect.defineProperty(globalThis, CLAIM, { value: newClaim() });
}

/** The part of the link that a page without clients needs. Sessions are left to the tools, which come with a client. */
export class PageLink {
  private isAnnounced = false;
  private isBooted = false;
  private readonly waiting: Envelope[] = [];
  private handleSession: ((envelope: Envelope) => void) | undefined;

  /** `boot` gets the JSON text of a `boot` envelope. Only the extension's first one counts. */
  constructor(
    readonly carrier: Carrier,
    private readonly boot: (json: string) => void,
  ) {}

  /** Tells the carriers that this frame has a store. Until then the link does nothing. Later calls are ignored. */
  announce(): void {
    if (this.isAnnounced) return;
    this.isAnnounced = true;
    this.carrier.listen((raw) => this.receive(raw));
    this.hello();
  }

  /** Hands over the envelopes of all sessions, starting with those that came before the tools. */
  serve(handleSession: (envelope: Envelope) => void): void {
    this.handleSession = handleSession;
    for (const envelope of this.waiting.splice(0)) handleSession(envelope);
  }

  private hello(): void {
    this.carrier.transmit(encodeEnvelope('hello', '', LINK_VERSION, this.isBooted ? ALREADY_SERVED : ''));
  }

  private receive(raw: unknown): void {
    const envelope = decodeEnvelope(raw);
    if (!envelope) return;
    if (envelope.kind === 'probe') this.hello();
    else if (envelope.kind === 'boot' && envelope.count === RELAYED_BOOT) this.boot(envelope.text);
    else if (envelope.kind === 'boot') this.bootOnce(envelope.text);
    else if (this.handleSession) this.handleSession(envelope);
    else if (this.waiting.push(envelope) > MAX_WAITING) this.waiting.shift();
  }

  private bootOnce(json: string): void {
    if (this.isBooted) return;
    this.isBooted = true;
    this.boot(json);
  }
}
