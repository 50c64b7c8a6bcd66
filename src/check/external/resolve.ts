// Where a host is, and whether that is on the internet or in the author's own network.

import type { LookupAddress } from 'node:dns';
import { lookup } from 'node:dns/promises';
import { BlockList } from 'node:net';

export interface Resolved {
  addresses: LookupAddress[];
  isPrivate: boolean;
}

const PRIVATE_RANGES = `0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 169.254.0.0/16 172.16.0.0/12 192.0.0.0/24
  192.168.0.0/16 198.18.0.0/15 224.0.0.0/3 ::/96 64:ff9b:1::/48 fc00::/7 fe80::/9 ff00::/8`.split(/\s+/);

const familyOf = (address: string) => (address.includes(':') ? 'ipv6' : 'ipv4');

const privateAddresses = new BlockList();
for (const [start = '', bits] of PRIVATE_RANGES.map((range) => range.split('/')))
  privateAddresses.addSubnet(start, Number(bits), familyOf(start));

/** A host with addresses of both kinds keeps only the public ones, so that it cannot pass for public and lead inside. */
export function classify(addresses: LookupAddress[]): Resolved {
  const outside = addresses.filter(({ address }) => !privateAddresses.check(address, familyOf(address)));
  return outside.length > 0 ? { addresses: outside, isPrivate: false } : { addresses, isPrivate: true };
}

export async function resolveHost(hostname: string): Promise<Resolved> {
  return classify(await lookup(hostname.replace(/^\[|\]$/g, ''), { all: true }));
}
