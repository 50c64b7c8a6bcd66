import type { OldSite } from './site.ts';

/** Works something out once for each import. */
export function perSite<T>(make: (site: OldSite) => T): (site: OldSite) => T {
  const made = new WeakMap<OldSite, T>();
  return (site) => {
    if (!made.has(site)) made.set(site, make(site));
    return made.get(site) as T;
  };
}
