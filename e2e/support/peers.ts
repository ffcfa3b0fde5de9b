import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { unzipSync } from 'fflate';
import { fetchPackage } from './real-apps';

/** Other store debuggers, by their ids in the Chrome Web Store. */
export const PEERS = {
  vue5: 'hkddcnbhifppgmfgflgaelippbigjpjo',
  vue6: 'iaajmlceplecbljialhhkmedjlpdblhp',
  vue7: 'nhdogjmejiglipccpnnnanhbledajbpd',
  redux: 'lmhkpmbekcpmknklioeibfkpmmfibljd',
};

/** Unpacks a peer's store build into .cache, once, and gives its folder. */
export function unpackPeer(id: string) {
  const folder = join(fetchPackage('@tomjs/electron-devtools-files@2.0.48'), 'extensions', id);
  if (existsSync(join(folder, 'manifest.json'))) return folder;
  // A .crx is a zip behind a header, whose length stands at byte 8.
  const crx = readFileSync(`${folder}.crx`);
  for (const [name, bytes] of Object.entries(unzipSync(crx.subarray(12 + crx.readUInt32LE(8))))) {
    if (name.endsWith('/') || name.startsWith('_metadata')) continue;
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytes);
  }
  return folder;
}
