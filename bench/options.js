import { existsSync } from 'node:fs';
import { totalmem } from 'node:os';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

const PARTS = ['builds', 'commands', 'session', 'interactive', 'saves', 'search', 'photos'];

export function readOptions() {
  const { values } = parseArgs({
    options: {
      sizes: { type: 'string', default: '1000,10000' },
      rounds: { type: 'string', default: '3' },
      corpus: { type: 'string' },
      photos: { type: 'string' },
      'photo-counts': { type: 'string', default: '100,500' },
      only: { type: 'string', default: PARTS.join(',') },
      np: { type: 'string', default: fileURLToPath(new URL('../dist/np.js', import.meta.url)) },
      'memory-floor': { type: 'string', default: String(Math.round(totalmem() / 4 / 2 ** 20)) },
      'install-peers': { type: 'boolean' },
    },
  });
  const [sizes, rounds] = [values.sizes.split(',').map(Number), Number(values.rounds)];
  const isCount = (number) => Number.isInteger(number) && number > 0;
  if (sizes.length !== 2 || ![...sizes, rounds].every(isCount)) {
    throw new Error('Give two sizes and a number of rounds, as in --sizes 1000,10000 --rounds 3');
  }
  const photoCounts = values['photo-counts'].split(',').map(Number);
  if (photoCounts.length !== 2 || !photoCounts.every(isCount)) {
    throw new Error('Give two numbers of photos, as in --photo-counts 100,500');
  }
  if (values.photos && !existsSync(values.photos))
    throw new Error(`There is no ${values.photos}. Give --photos a folder of JPEGs`);
  const parts = values.only.split(',');
  if (!parts.every((part) => PARTS.includes(part))) throw new Error(`Give --only some of ${PARTS.join(',')}`);
  if (!existsSync(values.np)) throw new Error(`There is no ${values.np}. Give --np the dist/np.js of a build`);
  const memoryFloor = Number(values['memory-floor']);
  if (!(memoryFloor >= 0)) throw new Error('Give --memory-floor a number of MB');
  const np = [process.execPath, resolve(values.np)];
  const { corpus, photos } = values;
  return { sizes, rounds, parts, np, memoryFloor, corpus, photos, photoCounts, installsPeers: values['install-peers'] };
}
