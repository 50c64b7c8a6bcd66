// TextMate names what a token is by scopes, such as `keyword.control.zig`. This gives the class of highlight.js for them.

/** The scopes for each class. A scope stands for all that begin with it, and the longest one counts. */
const SCOPES = {
  comment: 'comment punctuation.definition.comment',
  string: 'string constant.character punctuation.definition.string',
  regexp: 'string.regexp',
  number: 'constant.numeric keyword.other.unit',
  literal: 'constant.language support.constant keyword.constant variable.other.enummember',
  symbol: 'constant.other.symbol constant.keyword entity.name.label',
  keyword: 'keyword storage',
  type: `entity.name.type entity.name.class entity.name.struct entity.name.enum entity.other.inherited-class support.type
    support.class keyword.type storage.type.primitive storage.type.numeric storage.type.built-in`,
  built_in: 'support.function support.variable',
  'title function_': 'entity.name.function variable.function',
  'variable language_': 'variable.language',
  name: 'entity.name.tag',
  attr: `entity.other.attribute-name support.type.property-name variable.declaration meta.mapping.key variable.key
    meta.object-literal.key`,
  meta: 'meta.preprocessor keyword.control.directive entity.name.function.decorator storage.type.annotation',
  section: 'markup.heading entity.name.section',
  strong: 'markup.bold',
  emphasis: 'markup.italic',
  code: 'markup.raw markup.inline.raw',
  quote: 'markup.quote',
  link: 'markup.underline.link string.other.link',
  bullet: 'punctuation.definition.list variable.unordered.list variable.ordered.list',
  addition: 'markup.inserted',
  deletion: 'markup.deleted',
  subst: 'meta.interpolation meta.template.expression',
  // These have no colour even inside something that has.
  '': 'meta.embedded source storage.type.function.arrow',
};

const CLASS_BY_SCOPE = new Map(
  Object.entries(SCOPES).flatMap(([name, scopes]) => scopes.split(/\s+/).map((scope) => [scope, name] as const)),
);

interface Token {
  text: string;
  /** Whether it begins with a `$`, or follows one. */
  hasSigil: boolean;
}

function classOfScope(scope: string, { text, hasSigil }: Token): string | undefined {
  // As in highlight.js, an operator has a colour only if it is a word, and a variable only if it has a sigil.
  if (scope.startsWith('keyword.operator')) return /^\s*[a-z]{2}/i.test(text) ? 'keyword' : undefined;
  if (scope.startsWith('variable') && hasSigil) return 'variable';
  for (let end = scope.length; end > 0; end = scope.lastIndexOf('.', end - 1)) {
    const name = CLASS_BY_SCOPE.get(scope.slice(0, end));
    if (name !== undefined) return name;
  }
  return undefined;
}

/** The class for a token, without its `hljs-`, or '' for none. The innermost scope that has one decides. */
export function classOf(scopes: readonly string[], token: Token): string {
  for (const scope of scopes.toReversed()) {
    const name = classOfScope(scope, token);
    if (name !== undefined) return name;
  }
  return '';
}
