// Keeps the text that a source has now as a version of its post.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { hashOf } from '../../base/hash.ts';
import { once } from '../../base/once.ts';
import { stampOf } from '../../post/dates.ts';
import { wordingOf } from '../../post/text/wording.ts';
import { ifPossible, pathExists, statIfThere } from '../disk.ts';
import { makeOwnFolder } from '../own-folder.ts';
import { MAX_SOURCE_BYTES } from '../source.ts';
import { appendVersion, bytesOf, packed, readVersions, writeVersions } from './log-file.ts';
import { logNames, logOf, mayHaveMovedTo, moveLog, orphans, VERSIONS } from './logs.ts';
import { LIMITS, thinned } from './thinning.ts';

/** More sources than this at once are a first build, a clone or an import, and nobody's writing. */
const MOST_AT_ONCE = 200;

/** Gives the function that hands a source with no versions those of the post that it was under another path. */
function adopter(root: string): (file: string, wording: string) => void {
  const candidates = once(() =>
    orphans(root).map((orphan) => ({
      ...orphan,
      wordings: once(() => readVersions(logOf(root, orphan.name)).map(({ wording }) => wording)),
    })),
  );
  return (file, wording) => {
    const found =
      candidates().find((orphan) => orphan.wordings().includes(wording)) ??
      candidates().find((orphan) => mayHaveMovedTo(file, orphan));
    if (found) moveLog(root, found.name, file);
  };
}

/** Throws if the disk refuses. An empty file is taken for one that is being saved. */
export function keepVersion(root: string, file: string, adopt = adopter(root)): void {
  const stats = statIfThere(join(root, file));
  if (!stats?.isFile() || stats.size > MAX_SOURCE_BYTES) return;
  const [path, bytes] = [logOf(root, file), readFileSync(join(root, file))];
  if (bytes.length === 0) return;
  const [hash, wording] = [hashOf(bytes), once(() => hashOf(wordingOf(bytes, file)))];
  if (!pathExists(path)) adopt(file, wording());
  const versions = readVersions(path);
  const last = versions.at(-1);
  const isStored = versions.some((version) => version.hash === hash && bytesOf(version));
  if (isStored && last?.hash === hash) return;

  const version = (last?.version ?? 0) + Number(last?.wording !== wording());
  if (!last) makeOwnFolder(root, dirname(`${VERSIONS}/${file}`));
  const text = isStored ? '' : packed(bytes);
  appendVersion(
    path,
    { version, time: stampOf(Date.now()), hash, wording: wording(), text },
    isStored,
    stats.mode | 0o600,
  );
  if (versions.length >= LIMITS.versions || (statIfThere(path)?.size ?? 0) > LIMITS.bytes) {
    writeVersions(path, thinned(readVersions(path), file));
  }
}

/** For a command that has other work, which a failure here must not stop. `areNew` posts have had no other path. */
export function keepVersions(root: string, files: string[], areNew = false): void {
  ifPossible(() => {
    const known = files.length > MOST_AT_ONCE ? new Set(logNames(root)) : undefined;
    const adopt = areNew ? () => undefined : adopter(root);
    for (const file of files) if (known?.has(file) ?? true) ifPossible(() => keepVersion(root, file, adopt));
  });
}
