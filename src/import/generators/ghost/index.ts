import type { ExportFormat } from '../../exports/format.ts';

const OPENING = /^\s*\{\s*"(?:db"\s*:\s*\[|meta"\s*:\s*\{|data"\s*:\s*\{)/;
const OWN_KEY = /"exported_on"\s*:|"data"\s*:\s*\{\s*"(?:posts\w*|tags|users|settings|roles|newsletters)"\s*:\s*\[/;

export const ghost: ExportFormat = {
  name: 'Ghost',
  recognises: (start) => OPENING.test(start) && OWN_KEY.test(start),
  read: async (input) => (await import('./site.ts')).readSite(input),
};
