import { statfsSync } from 'node:fs';
import { ifPossible } from '../../blog/disk.ts';

/** The types of Linux's own disks, from statfs(2). Every change to one passes through this machine's kernel. */
const LOCAL_TYPES = Object.values({
  ext: 0xef53,
  xfs: 0x58465342,
  btrfs: 0x9123683e,
  zfs: 0x2fc12fc1,
  f2fs: 0xf2f52010,
  bcachefs: 0xca451a4e,
  tmpfs: 0x01021994,
  overlay: 0x794c7630,
  ecryptfs: 0xf15f,
});

/**
 * Whether every change below a path is sure to give an event. Trying it would not tell: a shared folder such as WSL's
 * `/mnt/c` reports np's own writes, but not those of an editor on the other side.
 */
export function givesEvents(path: string): boolean {
  let gives = true;
  ifPossible(() => {
    const { type } = statfsSync(path);
    // Other systems have no fixed numbers for their types, so there only the system disk's is trusted.
    gives = process.platform === 'linux' ? LOCAL_TYPES.includes(type) : type === statfsSync('/').type;
  });
  return gives;
}
