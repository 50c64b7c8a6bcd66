import { Splices } from '../../markup/html/splices.ts';
import { textIfThere } from '../read/files.ts';
import type { OldSite } from '../read/site.ts';
import { codeRangesIn } from './code-ranges.ts';

const FORMULA = /^`(\$[^`]+\$|\\\([^`]+\\\)|\\\[[^`]+\\\])`$/;
const LAYOUT = /(?:^|\/)layouts\/.*\.html$/;

const known = new WeakMap<OldSite, boolean>();

/** Sites made with blogdown shield a formula as code, and load a script by this name to take it out again. */
function showsCodeAsMath(site: OldSite): boolean {
  const loadsScript = (file: string) => LAYOUT.test(file) && textIfThere(site.root, file)?.includes('math-code');
  if (!known.has(site)) known.set(site, site.kind === 'hugo' && site.files.some(loadsScript));
  return known.get(site) === true;
}

export function withoutBackticks(text: string, site: OldSite): string {
  if (!showsCodeAsMath(site)) return text;
  const output = new Splices(text);
  for (const [start, end] of codeRangesIn(text, 'md'))
    output.replace(start, end, text.slice(start, end).replace(FORMULA, '$1'));
  return output.toString();
}
