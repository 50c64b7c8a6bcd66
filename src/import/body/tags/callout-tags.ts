import { type Callout, calloutAround, kindNamed } from '../blocks/callouts.ts';
import { namedArgument, type TagCall, type TagRules } from '../tag-calls.ts';

const GENERAL = 'note|notice|admonition|alert|callout|hint|noteblock|subnote|message|infobox|notification';
const SPECIFIC = 'tip|info|warning|warn|caution|danger|important|success|error';
const NAMES = new RegExp(`^(?:${GENERAL}|${SPECIFIC})$`);
/** These say how the box is drawn. */
const STYLE_WORD = /^(?:no-icon|true|false|flat|modern|simple|disabled|icon-padding|fa[bsr]?[ -].*|fa[bsr]?)$/;
const TEXT_KEYS = ['content', 'text', 'message', 'body', 'msg', 'note'];

function calloutOf(call: TagCall): Callout {
  const given = namedArgument(call, 'type', 'kind', 'style', 'level', 'context', 'variant', 'color', 'theme', 'class');
  const words = call.words.filter((word) => !STYLE_WORD.test(word));
  const first = kindNamed(words[0]?.replace(/^(?:alert|notice)-+/, ''));
  const ofValue = given
    ?.split(/[^a-z]+/i)
    .map(kindNamed)
    .findLast(Boolean);
  const title = namedArgument(call, 'title', 'header', 'heading', 'label') ?? words.slice(first ? 1 : 0).join(' ');
  const isFolded = call.named.get('open') === 'false' || (call.name === 'admonition' && call.words[2] === 'false');
  return { kind: ofValue ?? first ?? kindNamed(call.name) ?? 'note', title, fold: isFolded ? '-' : undefined };
}

export const CALLOUT_TAGS = {
  enclosing: [[NAMES, (call, { post }, inner) => calloutAround(inner, calloutOf(call), post.format)]],
  // With no end tag, the text is an argument.
  single: [
    [
      NAMES,
      (call, { post }) => {
        const callout = calloutOf(call);
        const text = namedArgument(call, ...TEXT_KEYS);
        if (text) return calloutAround(text.trim(), callout, post.format);
        const isAllText = call.named.size === 0 && callout.title;
        return isAllText ? calloutAround(isAllText, { kind: callout.kind }, post.format) : undefined;
      },
    ],
  ],
} satisfies TagRules;
