import type { WebSocket } from 'ws';
import type { LinkFault } from '../transport/envelope';
import type { FrameFault } from '../transport/ports';
import type { RelayedPage, ToClient, ToPage } from '../transport/relay-messages';
import { PageRoute } from './page-route';
import { Peer, type Departure } from './peer';
import { clientMessage, pageMessage, type ClientMessage, type PageMessage } from './schemas';

/** A new address has each panel render its picker, so a page's changes are passed on no more often than this. */
const RENAME_MS = 100;

/** What the relay knows of a page from its request, before the page has said anything. */
export type PageArrival = Pick<RelayedPage, 'origin' | 'deviceId' | 'deviceName'>;

interface ConnectedPage {
  peer: Peer<PageMessage, ToPage>;
  route: PageRoute;
  /** Absent until the page has introduced itself. */
  description?: RelayedPage;
  isOutdated?: boolean;
  /** Runs while a new description waits to be passed on. */
  renaming?: ReturnType<typeof setTimeout>;
}

/** Joins the connected pages to the connected clients. It holds no history, so a restart loses nothing. */
export class Router {
  private readonly pages = new Map<number, ConnectedPage>();
  private readonly clients = new Set<Peer<ClientMessage, ToClient>>();
  private sockets = 0;

  get pageCount(): number {
    return this.pages.size;
  }

  get clientCount(): number {
    return this.clients.size;
  }

  addPage(webSocket: WebSocket, arrival: PageArrival): void {
    const socket = ++this.sockets;
    const known = { ...arrival, socket };
    const peer = new Peer<PageMessage, ToPage>(webSocket, pageMessage, {
      received: (message) => this.fromPage(page, known, message),
      departed: (how) => this.removePage(socket, how),
    });
    const page: ConnectedPage = { peer, route: new PageRoute(socket, peer) };
    this.pages.set(socket, page);
  }

  addClient(webSocket: WebSocket): void {
    const client: Peer<ClientMessage, ToClient> = new Peer(webSocket, clientMessage, {
      received: ({ socket, message }) => this.pages.get(socket)?.route.fromClient(client, message),
      departed: (how) => {
        this.clients.delete(client);
        for (const { route } of this.pages.values()) route.removeClient(client, how === 'lost');
      },
    });
    this.clients.add(client);
    for (const [socket, { description, isOutdated }] of this.pages) {
      if (description) client.send({ type: 'page', page: description });
      if (isOutdated) client.send(faultOf(socket, 'outdated'));
    }
  }

  /** Both ends keep their sessions, and resume them when a relay is back. */
  close(): void {
    for (const peer of [...this.clients, ...[...this.pages.values()].map(({ peer }) => peer)]) {
      peer.disconnect('The relay is stopping.');
    }
  }

  private fromPage(
    page: ConnectedPage,
    known: PageArrival & Pick<RelayedPage, 'socket'>,
    message: PageMessage,
  ): LinkFault | undefined {
    if (typeof message === 'string') return page.route.fromPage(message);
    if (message.type === 'outdated') {
      if (!page.isOutdated) this.toAllClients(faultOf(known.socket, 'outdated'));
      page.isOutdated = true;
      return;
    }
    const { document, url, isTop, wasReloaded, isReturning, historyKey } = message;
    const isFirst = !page.description;
    // One socket is one document. Otherwise a single page could fill the picker.
    if (!isFirst && page.description?.document !== document) return 'malformed';
    if (isFirst) this.dropEarlierSocket(document);
    page.description = { ...known, document, url, isTop, wasReloaded, isReturning, historyKey };
    if (isFirst) this.describe(page);
    else page.renaming ??= setTimeout(() => this.describe(page), RENAME_MS);
  }

  private describe(page: ConnectedPage): void {
    clearTimeout(page.renaming);
    page.renaming = undefined;
    if (page.description) this.toAllClients({ type: 'page', page: page.description });
  }

  /** A page that wakes from a sleep can be back before its old socket is known to be dead. */
  private dropEarlierSocket(document: string): void {
    for (const { description, peer } of this.pages.values()) {
      if (description?.document === document) peer.disconnect('The page has connected again.');
    }
  }

  private removePage(socket: number, how: Departure): void {
    const page = this.pages.get(socket);
    this.pages.delete(socket);
    page?.route.end();
    if (!page?.description) return;
    if (page.renaming) this.describe(page);
    if (how !== 'left' && how !== 'lost') this.toAllClients(faultOf(socket, how));
    this.toAllClients({ type: 'page-gone', socket, hasLeft: how === 'left' });
  }

  private toAllClients(message: ToClient): void {
    for (const client of this.clients) client.send(message);
  }
}

function faultOf(socket: number, fault: FrameFault): ToClient {
  return { type: 'from-page', socket, message: { type: 'fault', fault } };
}
