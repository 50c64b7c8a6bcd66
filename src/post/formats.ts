/** Each built-in format, with the extensions that mean it. Its name is also its folder and its usual extension. */
const EXTENSIONS = {
  adoc: ['adoc', 'asciidoc', 'ad', 'asc'],
  md: ['md', 'markdown', 'mdown', 'mkd'],
  org: ['org'],
  html: ['html', 'wshtml'],
} as const;

export type Format = keyof typeof EXTENSIONS;

export const FORMATS = Object.keys(EXTENSIONS) as Format[];

const BY_EXTENSION = new Map<string, Format>(
  FORMATS.flatMap((format) => EXTENSIONS[format].map((extension) => [extension, format] as const)),
);

/** In lower case and without the dot; empty if there is none. */
export function extensionOf(path: string): string {
  const dot = path.lastIndexOf('.');
  return dot > path.lastIndexOf('/') + 1 ? path.slice(dot + 1).toLowerCase() : '';
}

export function withoutExtension(path: string): string {
  const { length } = extensionOf(path);
  return length ? path.slice(0, -length - 1) : path;
}

/** The name of a format that is given by any of its extensions, in any case. */
export function formatNamed(given: string): string {
  const extension = given.toLowerCase().replace(/^\./, '');
  return BY_EXTENSION.get(extension) ?? extension;
}

export function formatOf(path: string): Format | undefined {
  return BY_EXTENSION.get(extensionOf(path));
}
