import type { ExportFormat } from '../../exports/format.ts';

export const wordpress: ExportFormat = {
  name: 'WordPress',
  recognises: (start) => /<rss\s[^>]*wordpress\.org\/export\/|<rss[\s>].*<wp:(?:wxr_version|post_type)>/s.test(start),
  read: async (input) => (await import('./site.ts')).readSite(input),
};
