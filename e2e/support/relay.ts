import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from './paths';
import { freePort } from './project';
import { startNode, type Running } from './terminal';

/** The built `storescope serve`, with a secret of its own. */
export class ServedRelay {
  readonly #config = mkdtempSync(join(tmpdir(), 'storescope-config-'));
  server!: Running;
  tag = '';
  panel = '';

  private constructor(readonly port: number) {}

  static async start() {
    const relay = new ServedRelay(await freePort());
    await relay.start();
    return relay;
  }

  run(...args: string[]) {
    return startNode([join(ROOT, 'dist/cli.js'), 'serve', ...args], tmpdir(), { XDG_CONFIG_HOME: this.#config });
  }

  async start() {
    this.server = this.run('--host', '127.0.0.1', '--port', String(this.port));
    [, this.tag, this.panel] = await this.server.printed(/(<script.*<\/script>).*The panel is at (\S+)\n/s);
  }

  async remove() {
    await this.server.stop();
    rmSync(this.#config, { recursive: true });
  }
}

/** Stands between a browser and a port of loopback, as a phone's network does. */
export class Network {
  readonly #sockets = new Set<Socket>();
  #isUp = true;
  #isSwallowing = false;
  /** How many bytes have been lost on the way. */
  swallowed = 0;
  readonly #server = createServer((near) => {
    if (!this.#isUp) return void near.destroy();
    const far = connect(this.target, '127.0.0.1');
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      this.#sockets.add(from);
      from.on('data', (data) => (this.#isSwallowing ? (this.swallowed += data.length) : to.write(data)));
      from.on('error', () => {}).on('close', () => to.end());
    }
  });

  private constructor(private readonly target: number) {}

  static async to(port: number) {
    const network = new Network(port);
    await once(network.#server.listen(0, '127.0.0.1'), 'listening');
    return network;
  }

  /** The same address or tag, by way of this network. */
  reroute(text: string) {
    return text.replace(`:${this.target}`, `:${(this.#server.address() as AddressInfo).port}`);
  }

  /** The sockets look open to both ends, and what they send is lost. */
  swallow() {
    this.#isSwallowing = true;
  }

  cut() {
    this.#isUp = this.#isSwallowing = false;
    for (const socket of this.#sockets) socket.destroy();
    this.#sockets.clear();
  }

  restore() {
    this.#isUp = true;
  }

  close() {
    this.cut();
    this.#server.close();
  }
}
