import { cpus, totalmem } from 'node:os';
import { apps, n8n, storeless } from './apps';
import { boundary } from './boundary';
import { files } from './files';
import { ladder, ownLadder } from './ladder';
import { load } from './load';
import { mcp } from './mcp';
import { memory } from './memory';
import { peerJump } from './peers';
import { relay } from './relay';
import { renders } from './renders';
import { Rig } from './rig';
import { travel } from './travel';
import { allRows, collections } from './writes';

const PARTS: Record<string, (rig: Rig) => Promise<unknown>> = {
  ladder,
  'ladder-alone': ownLadder,
  relay,
  apps,
  renders,
  n8n,
  storeless,
  boundary,
  collections,
  rows: allRows,
  memory,
  travel: async (rig) => peerJump(rig, await travel(rig)),
  load,
  files,
  mcp,
};

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) {
  console.error(`The benchmark has no part "${unknown}". It has ${Object.keys(PARTS).join(', ')}.`);
  process.exit(2);
}

const rig = await Rig.start();
try {
  const machine = `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB`;
  console.log(`Chromium ${rig.recording.context.browser()!.version()} on ${machine}`);
  for (const name of asked.length > 0 ? asked : Object.keys(PARTS).filter((part) => part !== 'ladder-alone')) {
    await rig.idle();
    // A run is long, so a part that fails does not take the others with it.
    await PARTS[name](rig).catch((error) => {
      console.error(`The part "${name}" failed.`, error);
      process.exitCode = 1;
    });
  }
} finally {
  await rig.close();
}
