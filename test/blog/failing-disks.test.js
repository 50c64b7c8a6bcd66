import { basename, dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { diskError } from '../support/disk-faults.js';
import { runHere, sourcesOf } from '../support/in-process.js';
import { COMMANDS, changeCalls, expectRecovery, FAULTS, rehearsal, stopTheClock, tryEach } from './interruptions.js';

stopTheClock();

const REBUILDS = Object.keys(COMMANDS).filter((command) => command.startsWith('rebuild'));
const CHANGES = Object.keys(COMMANDS).filter((command) => !REBUILDS.includes(command));

describe.each(['a full disk', 'a disk that turns read-only', 'one refused call'])('%s at any point', (fault) => {
  test.each(CHANGES)('leaves all or nothing of: %s', async (command) => {
    const scene = await rehearsal(command);
    expect(await tryEach(scene, changeCalls(scene), FAULTS[fault])).toEqual(['all', 'nothing']);
  });

  test.each(REBUILDS)('of a %s leaves whole pages, and the next one finishes it', async (command) => {
    const scene = await rehearsal(command);
    expect(await tryEach(scene, scene.calls, FAULTS[fault])).toEqual(['all']);
  });
});

test('a change is taken back at once on a full disk, with no need for space', async () => {
  const scene = await rehearsal('tag rename');
  scene.reset();
  let full = false;
  const result = await runHere(scene.blog, scene.args, (call) => {
    full ||= call.paths[0].includes('/drafts/');
    if (full && call.grows) throw diskError('ENOSPC', call);
    return call.run();
  });
  expect(result.stderr).toMatch(/^np: Cannot rename the tag "Tea" to "Chai": ENOSPC.*Nothing was changed\n$/);
  expect(sourcesOf(scene.blog)).toEqual(scene.nothing.sources);
});

test.each([
  ['publish', 'published/md'],
  ['publish', 'drafts/md'],
  ['tag rename', 'drafts/md'],
  ['delete', 'published/md'],
  ['delete', '.np'],
])('%s is refused whole when %s is read-only', async (command, folder) => {
  const scene = await rehearsal(command);
  scene.reset();
  const result = await runHere(scene.blog, scene.args, (call) => {
    const isShut = call.name !== 'fsyncSync' && call.paths.some((path) => path.includes(`/${folder}/`));
    if (isShut) throw diskError('EACCES', call);
    return call.run();
  });
  expect(result.stderr).toMatch(/^np: .*EACCES.*\n$/);
  expect(sourcesOf(scene.blog)).toEqual(scene.nothing.sources);
  expect(await expectRecovery(scene, result, folder)).toBe('nothing');
});

test.each(CHANGES)('a power cut finds each text flushed before it takes the place of another: %s', async (command) => {
  const calls = changeCalls(await rehearsal(command));
  const isSource = (path) => /Blog\/(?:drafts|published)\/(?:md|pages)\//.test(path);
  const unflushed = new Set();
  const touched = new Set();
  for (const { name, paths } of calls) {
    const [path, to] = paths;
    if (name === 'writeFileSync' && (isSource(path) || path.includes('/pending/'))) unflushed.add(path);
    if (name === 'fsyncSync') for (const set of [unflushed, touched]) set.delete(path);
    if (name !== 'renameSync') continue;
    expect([...unflushed], `before ${basename(to)} is put in place`).toEqual([]);
    for (const file of paths.filter(isSource)) touched.add(dirname(file));
  }
  expect(calls.some(({ name, paths }) => name === 'renameSync' && paths.some(isSource))).toBe(true);
  expect([...touched]).toEqual([]);
});

test.each(['EROFS', 'EACCES'].flatMap((code) => ['delete', 'publish', 'undo a deletion'].map((name) => [name, code])))(
  '%s with a docroot that gives %s says that np r is the way on',
  async (command, code) => {
    const scene = await rehearsal(command);
    scene.reset();
    const { status, stderr } = await runHere(scene.blog, scene.args, (call) => {
      if (call.paths.some((path) => path.includes('/docroot/'))) throw diskError(code, call);
      return call.run();
    });
    expect([status, stderr]).toEqual([1, expect.stringMatching(/The change is saved.*then run np r\n/)]);
    expect(sourcesOf(scene.blog)).toEqual(scene.all.sources);
  },
);
