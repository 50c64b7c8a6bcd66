import type { ExportFormat } from '../exports/format.ts';
import type { SiteGenerator } from '../generator.ts';
import { astro } from './astro/index.ts';
import { awestruct } from './awestruct.ts';
import { eleventy } from './eleventy/index.ts';
import { ghost } from './ghost/index.ts';
import { hexo } from './hexo/index.ts';
import { hubpress } from './hubpress.ts';
import { hugo } from './hugo/index.ts';
import { jbake } from './jbake.ts';
import { jekyll } from './jekyll/index.ts';
import { obsidian } from './obsidian/index.ts';
import { pelican } from './pelican/index.ts';
import { plain } from './plain.ts';
import { shite } from './shite.ts';
import { wordpress } from './wordpress/index.ts';
import { zola } from './zola.ts';

/**
 * From the most particular to the most usual. Of two that fit a folder the earlier is taken, as its signs are the
 * rarer. Of two conventions that hold everywhere the later comes first, as it is the likelier meant.
 */
// biome-ignore format: one row a generator
export const GENERATORS: SiteGenerator[] = [
  obsidian,
  pelican,
  hubpress,
  awestruct,
  jbake,
  shite,
  zola,
  eleventy,
  astro,
  hexo,
  jekyll,
  hugo,
];

/** For a folder that fits none of them. */
export const FALLBACK_GENERATOR = plain;

/** These keep a site in a database, and write an export of it. */
export const EXPORT_FORMATS: ExportFormat[] = [wordpress, ghost];
