import type { Cover } from '../../post/cover.ts';
import type { Converted, FileResolver, Source } from '../body.ts';
import { escapeHtml } from '../html/characters.ts';
import { postprocess } from '../postprocess.ts';

/** The header's image goes the way of any other, and comes before them as the picture to share. */
export function addCover(body: Converted, cover: Cover | undefined, source: Source, resolver: FileResolver): Converted {
  if (!cover) return body;
  const { url, alt, line, hidden } = cover;
  let isMissing = false;
  const locate: FileResolver['locate'] = (path, kind) => {
    const located = resolver.locate(path, kind);
    isMissing = located.isMissing === true;
    return located;
  };
  const html = `<figure class="cover"><img src="${escapeHtml(url)}" alt="${escapeHtml(alt)}"></figure>`;
  const made = postprocess(html, { ...source, text: url, firstLine: line }, { ...resolver, locate }, []);
  // An earlier import may have brought the key and not the file. Such a post shows no broken image, and fails no check.
  if (isMissing) {
    const fix = "Put it in the post's own folder, or correct the name";
    const missing = { file: source.file, line, cause: `the cover ${url} is missing, so the post has none`, fix };
    return { ...body, warnings: [{ ...missing, isHint: true }, ...body.warnings] };
  }
  const photos = [...(made.photos ?? []), ...(body.photos ?? [])];
  const hints = hidden ? [] : (made.hints ?? []).map((hint) => ({ ...hint, fix: 'Add image_alt to the header' }));
  return {
    ...body,
    cover: hidden ? undefined : made.html,
    image: made.image ?? body.image,
    photos: photos.length > 0 ? [...new Map(photos.map((photo) => [photo.address, photo])).values()] : undefined,
    urls: [...made.urls, ...body.urls],
    warnings: [...made.warnings, ...body.warnings],
    hints: [...hints, ...(body.hints ?? [])],
  };
}
