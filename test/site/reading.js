import { DomUtils, parseDocument } from 'htmlparser2';
import { SaxesParser } from 'saxes';

/** The elements of that name, or of any for `*`, that have these attributes. `class` asks for one class of several. */
export function elements(within, name, wanted = {}) {
  const has = ({ attribs }, key, value) =>
    key === 'class' ? attribs.class?.split(/\s+/).includes(value) : attribs[key] === value;
  return DomUtils.findAll(
    (element) =>
      (name === '*' || element.name === name) &&
      Object.entries(wanted).every(([key, value]) => has(element, key, value)),
    (typeof within === 'string' ? parseDocument(within) : within).children,
  );
}

export const first = (within, name, wanted) => elements(within, name, wanted)[0];

export const textOf = (element) => DomUtils.textContent(element).trim();

export const hrefs = (within, name = 'a', wanted = {}) =>
  elements(within, name, wanted).map(({ attribs }) => attribs.href);

export const stylesOf = (html) => hrefs(html, 'link', { rel: 'stylesheet' });

/** Throws unless the text is well-formed XML. */
export function parseXml(xml) {
  const open = [{ children: [], text: '' }];
  const parser = new SaxesParser({ xmlns: true });
  parser.on('opentag', ({ local, uri, attributes }) => {
    const element = {
      name: local,
      uri,
      attributes: Object.fromEntries(Object.values(attributes).map(({ name, value }) => [name, value])),
      children: [],
      text: '',
      all: (name) => element.children.filter((child) => child.name === name),
      textOf: (name) => element.all(name)[0]?.text,
    };
    open.at(-1).children.push(element);
    open.push(element);
  });
  parser.on('text', (text) => {
    open.at(-1).text += text;
  });
  parser.on('closetag', () => open.pop());
  parser.write(xml).close();
  return open[0].children[0];
}
