import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE } from '../e2e/support/paths';
import { drawChart, type Line } from './chart';
import { measurePeer, measureStep, PACES, type Costs, type Pace, type Step } from './ladder-step';
import { ALL_PEERS, type Peer } from './peers';
import { ms } from './report';
import { STORES, type Rig } from './rig';

const SIZES = [10, 200, 850, 2000, 10_000, 100_000];
const MAX_OVER_BARE = 2;
const REPEATED: Pace[] = ['steady', 'burst'];
/** On a smaller state a peer leaves the machine nearly idle, so that two can be measured at once. */
const PEERS_ALONE_FROM = 2000;

/** By store or by peer, one result for each size. */
type Results<T> = Record<string, T[]>;

/** How many times cheaper than the cheapest peer Storescope has to be. */
function leadWanted(pace: Pace, size: number) {
  if (pace === 'lone') return size >= 200 ? 2 : 0;
  return size >= 850 ? 5 : 1;
}

function printLine(name: string, cells: string[]) {
  console.log(`| ${name} | ${cells.join(' | ')} |`);
}

function printTop(title: string) {
  console.log(`\n## ${title}\n`);
  printLine(
    'Rows',
    SIZES.map((size) => size.toLocaleString('en')),
  );
  printLine(
    '---',
    SIZES.map(() => '---'),
  );
}

const marked = (ratio: number, isMet: boolean) => {
  const shown = ratio.toFixed(ratio < 3 ? 2 : ratio < 10 ? 1 : 0);
  return isMet ? shown : `**${shown}**`;
};

function printAgainstBare(steps: Results<Step>, paces: Pace[]) {
  for (const pace of paces) {
    for (const [store, results] of Object.entries(steps)) {
      const cells = results.map(({ bare, recorded }) => {
        const ratio = recorded[pace]! / bare[pace]!;
        return `${ms(recorded[pace]!)}, ${marked(ratio, pace === 'lone' || ratio <= MAX_OVER_BARE)} ×`;
      });
      printLine(`${store}, ${PACES[pace].name}`, cells);
    }
  }
}

function printAgainstPeers(steps: Results<Step>, peers: Results<Costs>) {
  for (const pace of [...REPEATED, 'lone'] as const) {
    for (const [name, costs] of Object.entries(peers)) {
      printLine(
        `${name}, ${PACES[pace].name}`,
        costs.map((cost) => (cost[pace] === undefined ? 'failed' : ms(cost[pace]))),
      );
    }
    for (const [store, results] of Object.entries(steps)) {
      const rivals = ALL_PEERS.filter(({ rivals }) => rivals.includes(store));
      const cells = results.map(({ recorded }, step) => {
        const lead = Math.min(...rivals.map(({ name }) => peers[name][step][pace] ?? Infinity)) / recorded[pace]!;
        return `${marked(lead, lead >= leadWanted(pace, SIZES[step]))} ×`;
      });
      printLine(`The cheapest peer against Storescope on ${store}, ${PACES[pace].name}`, cells);
    }
  }
}

async function climb(rig: Rig, paces: Pace[]) {
  const steps: Results<Step> = {};
  for (const [store, pair] of Object.entries(STORES)) {
    steps[store] = [];
    for (const size of SIZES) steps[store].push(await measureStep(rig, pair, size, paces));
  }
  printTop('One field of one row, against the bare app (a miss is bold)');
  printAgainstBare(steps, paces);
  return steps;
}

async function climbWithPeers(rig: Rig) {
  const peers: Results<Costs> = Object.fromEntries(ALL_PEERS.map(({ name }) => [name, []]));
  await rig.idle();
  for (const size of SIZES) {
    // A peer may run out of memory on a large state, which is a result too.
    const measure = async (peer: Peer) => {
      const costs = await measurePeer(rig, peer, size).catch((error) => console.error(peer.name, size, error));
      peers[peer.name].push(costs ?? {});
    };
    const together = size < PEERS_ALONE_FROM ? 2 : 1;
    for (let at = 0; at < ALL_PEERS.length; at += together) {
      await Promise.all(ALL_PEERS.slice(at, at + together).map(measure));
    }
  }
  return peers;
}

function saveChart(steps: Results<Step>, peers: Results<Costs>) {
  const lines: Line[] = [
    ...Object.entries(peers).map(([name, costs]) => ({ name, values: costs.map(({ steady }) => steady) })),
    ...Object.entries(steps).map(([store, results]) => ({
      name: `Storescope, ${store}`,
      values: results.map(({ recorded }) => recorded.steady),
      isOurs: true,
    })),
  ];
  const path = join(CACHE, 'ladder.svg');
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(path, drawChart('Page CPU for a one-field write, at 60 writes a second', SIZES, lines));
  console.log(`\nThe chart is in ${path}.`);
}

export async function ladder(rig: Rig) {
  const steps = await climb(rig, Object.keys(PACES) as Pace[]);
  const peers = await climbWithPeers(rig);
  printTop('One field of one row, against the peers (a miss is bold)');
  printAgainstPeers(steps, peers);
  saveChart(steps, peers);
}

/** The ladder without the peers, to see how its ratios vary from run to run. */
export const ownLadder = (rig: Rig) => climb(rig, REPEATED);
