// What a component becomes in np's Markdown. Most become a shortcode, which the pass over template tags then takes
// for an image, a callout or a video, or for the call of a snippet.
import { escapeHtml } from '../../markup/html/characters.ts';
import { WRITERS } from '../body/markup-writers.ts';
import { snippetCall, snippetName } from '../body/tags/snippet-calls.ts';

export interface Component {
  name: string;
  values: Map<string, string>;
  /** As Markdown. Undefined if it encloses nothing. */
  content?: string;
  /** It stands in a sentence. */
  isInline: boolean;
}

/** Text that shows as it is. */
export const asMarkdownText = (text: string) =>
  text.replace(/[\\`*_[\]<>&~$|{}]|^[#+=-]|%(?=%)|=(?==)|(?<=^\d+)[.)](?= |$)/gm, '\\$&');

const given = ({ values }: Component, ...keys: string[]) => keys.map((key) => values.get(key)).find(Boolean);

function shortcode({ name, values, content, isInline }: Component): string {
  const named = new Map([...values].map(([key, value]) => [key.replace(/[^\w-]/g, '_'), value]));
  const start = snippetCall(snippetName(name), [], named);
  if (content === undefined) return start.replace(/>\}\}$/, '/$&');
  return [start, content, `{{< /${snippetName(name)} >}}`].join(isInline ? '' : '\n');
}

function link(component: Component): string | undefined {
  const url = given(component, 'href', 'to', 'url', 'id');
  if (!url || !/[./#]/.test(url) || component.content?.includes('\n\n')) return undefined;
  if (component.content) return `<a href="${escapeHtml(url)}">${component.content}</a>`;
  return WRITERS.md.link(url, given(component, 'title', 'text') ?? url);
}

function listing(component: Component): string | undefined {
  const code = given(component, 'code');
  if (code === undefined) return undefined;
  if (component.isInline) return WRITERS.md.code(code);
  const language = /^[\w+#-]*/.exec(given(component, 'lang', 'language') ?? '')?.[0] ?? '';
  return WRITERS.md.listing(code.replace(/^\s*\n|\s+$/g, ''), language, { title: given(component, 'title') });
}

function pane(component: Component): string | undefined {
  const label = given(component, 'label', 'title', 'name', 'value');
  return label && component.content ? `**${asMarkdownText(label)}**\n\n${component.content}` : undefined;
}

function image(component: Component): string | undefined {
  const isFile = /\.(?:png|jpe?g|gif|svg|webp|avif)$/i.test(given(component, 'src') ?? '');
  return isFile ? shortcode({ ...component, name: component.content ? 'figure' : 'image' }) : undefined;
}

const KNOWN: [names: RegExp, write: (component: Component) => string | undefined][] = [
  [/(?:Image|Img|Picture)$/, image],
  [/^Aside$/, (component) => shortcode({ ...component, name: 'callout' })],
  [/^(?:Link|ExternalLink|LinkPreview)$/, link],
  [/^(?:Code|Prism)$/, listing],
  [/^(?:Tab|TabItem)$/, pane],
  [/^(?:Fragment|Tabs|Steps)$/, ({ content, values }) => values.get('set:html') ?? content],
];

export const writeComponent = (component: Component) =>
  KNOWN.find(([names]) => names.test(component.name))?.[1](component) ?? shortcode(component);
