// What this copy of the blog last deployed to each target. Only np status reads it: a deploy asks the host.

import { join } from 'node:path';
import { hashOf, hexHashOf } from '../base/hash.ts';
import type { Blog } from '../blog/blog.ts';
import { ifPossible, readIfThere, writeDurably } from '../blog/disk.ts';
import { type Stamp, stampOf } from '../post/dates.ts';
import type { SiteState } from './site-state.ts';
import type { Target } from './target.ts';

/** Has a lock of its own, so that deploys take turns while writing and publishing go on. */
export const DEPLOY_FOLDER = '.np/deploy';

/** The number is to be raised with any change to the shape of `LastDeploy`. */
const HEADING = 'np last deploy 1';

export interface LastDeploy {
  at: Stamp;
  site: SiteState;
}

function pathFor({ root, settings }: Blog, target: Target): string {
  const name = target.kind === 'command' ? settings.deploy_command : target.name;
  return join(root, DEPLOY_FOLDER, `last-${hexHashOf(`${target.kind} ${name}`)}`);
}

const sealOf = (json: string) => `${HEADING} ${hashOf(json)}`;

/** The caller holds the lock of the deploy folder. The deploy has succeeded even if this cannot be written. */
export function recordDeploy(blog: Blog, target: Target, site: SiteState): void {
  const json = JSON.stringify({ at: stampOf(Date.now()), site } satisfies LastDeploy);
  ifPossible(() => writeDurably(pathFor(blog, target), `${sealOf(json)}\n${json}\n`));
}

/** A damaged record counts as missing. */
export function lastDeploy(blog: Blog, target: Target): LastDeploy | undefined {
  const [seal, json = ''] = readIfThere(pathFor(blog, target))?.toString().split('\n') ?? [];
  return seal === sealOf(json) ? JSON.parse(json) : undefined;
}
