import { htmlToMarkdown } from '../../html/markdown.ts';

export interface Attachment {
  url: string;
  alt?: string;
  caption?: string;
}

export function wordpressMarkdown(
  content: string,
  _attachments: (id: string) => Attachment | undefined,
  _attachedToPost: string[],
): { markdown: string; notes: string[] } {
  const html = content.includes('<!-- wp:') ? content : content.replace(/\n\s*\n/g, '<p>');
  return { markdown: htmlToMarkdown(html), notes: [] };
}
