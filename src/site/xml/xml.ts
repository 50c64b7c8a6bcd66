import he from 'he';

export const XML_DECLARATION = '<?xml version="1.0" encoding="utf-8"?>';

/** Characters that XML does not allow at all were taken out when the text was read or converted. */
export const escaped = (text: string) => he.escape(text);

export const element = (name: string, text: string) => `<${name}>${escaped(text)}</${name}>`;

export const lines = (...parts: (string | false | undefined)[]) => parts.filter(Boolean).join('\n');
