import type { MarkdownIt, StateInline } from 'markdown-it';
import { encodeAddress } from '../../../post/address.ts';
import { placeOf } from '../../conversion.ts';
import { isInternal } from '../../html/urls.ts';
import { isOnOwnDisk, MEDIA_EXTENSIONS } from '../../pictures/sources.ts';
import { environmentOf } from '../environment.ts';

const ALT = String.raw`!\[([^\]\n]{0,1000})\]`;
const PATH = String.raw`<?((?:[^()<>"\n]|\([^()\n]{0,100}\)){1,1000}?\.(?:${MEDIA_EXTENSIONS.join('|')}))>?`;
const TITLE = String.raw`(?: +"([^"\n]*)")?`;
const IMAGE = new RegExp(String.raw`${ALT}\( *${PATH}${TITLE} *\)`, 'iy');

/** Editors paste paths that CommonMark takes for text: `![](Pasted image 1.png)`, `![](file:///Users/me/a.png)`. */
export function pastedImagePaths(markdown: MarkdownIt): void {
  markdown.inline.ruler.after('image', 'pasted_image', image);
}

function image(state: StateInline, silent: boolean): boolean {
  if (state.src[state.pos] !== '!') return false;
  IMAGE.lastIndex = state.pos;
  const [typed, alt = '', path = '', title] = IMAGE.exec(state.src) ?? [];
  if (!typed || state.pos + typed.length > state.posMax) return false;
  const isFile = isOnOwnDisk(path) || isInternal(path);
  if (!isFile && !/^(?:https?:)?\/\//i.test(path)) return false;

  const { source, resolver, warn } = environmentOf(state).conversion;
  if (isFile && !isOnOwnDisk(path) && resolver.locate(path, 'image').isMissing) {
    const cause = `the image ${path} is missing, so this is shown as typed`;
    if (!silent)
      warn({ ...placeOf(source, typed), cause, fix: "Put it in the post's own folder, or correct the name" });
    return false;
  }
  if (!silent) {
    const token = state.push('image', 'img', 0);
    const url = isInternal(path) && !path.includes('%') ? encodeAddress(path) : state.md.normalizeLink(path);
    token.attrs = [
      ['src', url],
      ['alt', ''],
    ];
    if (title) token.attrSet('title', state.md.utils.unescapeAll(title));
    token.content = alt;
    token.children = [];
    state.md.inline.parse(alt, state.md, state.env, token.children);
  }
  state.pos += typed.length;
  return true;
}
