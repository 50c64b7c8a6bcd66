import { pathIn } from '../../blog/blog.ts';
import { readIfThere } from '../../blog/disk.ts';
import type { BuildPlan } from '../plan.ts';

const PIXELS: Record<string, number> = { px: 1, rem: 16, em: 18, ch: 10 };
const MEASURE = /--measure\s*:\s*([\d.]+)(px|r?em|ch)\s*[;}]/g;

/** For a theme that does not say, such as a NoPress blog's. */
const WIDE = 960;

/** The most pixels that the text is wide, as the theme's `--measure` says. A browser picks a photo's copy by it. */
export function columnWidth(root: string, { site, outputs }: BuildPlan): number {
  const styles = site.theme.styles.map((address) => {
    const output = outputs.get(address);
    return output && 'copyOf' in output ? readIfThere(pathIn(root, output.copyOf)) : '';
  });
  const [, length, unit = ''] = [...styles.join('\n').matchAll(MEASURE)].at(-1) ?? [];
  return Math.round(Number(length) * (PIXELS[unit] ?? 0)) || WIDE;
}
