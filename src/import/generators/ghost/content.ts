import { htmlToMarkdown } from '../../html/markdown.ts';

export interface GhostContent {
  html?: string;
  lexical?: string;
  mobiledoc?: string;
  markdown?: string;
}

export function ghostMarkdown(post: GhostContent): { markdown: string; notes: string[]; hasPaywall: boolean } {
  const html = post.html ?? '';
  const markdown = html ? htmlToMarkdown(html) : (post.markdown ?? '');
  return { markdown, notes: [], hasPaywall: html.includes('<!--members-only-->') };
}
