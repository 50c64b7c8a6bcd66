import { constants as buffer } from 'node:buffer';
import { constants, gunzipSync } from 'node:zlib';
import { BASE64, editBase64 } from './base64.ts';
import { cleared, find, hasAt, textAt } from './bytes.ts';
import { clearXmp, clearXmpAnywhere } from './xmp.ts';

/** How far the root element is looked for. */
const MAX_PROLOG = 2 ** 16;

export function isSvg(bytes: Buffer): boolean {
  // With no zeros and no byte order mark, UTF-16 reads as UTF-8 does.
  let text = textAt(bytes, 0, MAX_PROLOG).replace(/^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)/, '');
  if (!/^\0?[\s<]/.test(text)) return false;
  text = text.replaceAll('\0', '');
  const root = text.replace(/<\?.*?(?:\?>|$)|<!--.*?(?:-->|$)/gs, '').trim();
  // A licence in a comment can fill all that there is to see.
  return root === '' ? /^\s*<(?:\?xml|!--)/.test(text) : /^<(?:!DOCTYPE\s+)?(?:[\w.-]+:)?svg[\s>[]/.test(root);
}

export function isGzippedSvg(bytes: Buffer): boolean {
  if (!hasAt(bytes, 0, '\x1f\x8b')) return false;
  try {
    return isSvg(gunzipSync(bytes.subarray(0, 4096), { finishFlush: constants.Z_SYNC_FLUSH }));
  } catch {
    return false;
  }
}

/** The drawing itself may speak of latitudes, if it is a map. */
function clearMetadata(svg: Buffer): void {
  clearXmpAnywhere(svg);
  for (let at = find(svg, '<metadata'); at !== -1; at = find(svg, '<metadata', at + 1)) {
    const endOfTag = find(svg, '>', at);
    if (endOfTag === -1) return;
    const closingAt = hasAt(svg, endOfTag - 1, '/') ? endOfTag : find(svg, '</metadata', endOfTag);
    at = closingAt === -1 ? svg.length : closingAt;
    clearXmp(svg.subarray(endOfTag, at));
  }
}

export function svgWithoutLocation(svg: Buffer, editImage: (image: Buffer) => Buffer): Buffer {
  const bigEndian = hasAt(svg, 0, '\xfe\xff');
  if (bigEndian || hasAt(svg, 0, '\xff\xfe')) {
    const ordered = (units: Buffer) => (bigEndian ? Buffer.from(units).swap16() : units);
    const before = Buffer.from(ordered(svg.subarray(0, svg.length - (svg.length % 2))).toString('utf16le'));
    const after = svgWithoutLocation(before, editImage);
    return after.equals(before) ? svg : ordered(Buffer.from(after.toString(), 'utf16le'));
  }
  const bare = cleared(svg, clearMetadata);
  if (bare.length > buffer.MAX_STRING_LENGTH) return bare;
  const text = bare.toString('latin1');
  const edited = text.replace(new RegExp(`(?<=;base64,)${BASE64}`, 'gi'), (data) => editBase64(data, editImage));
  return edited === text ? bare : Buffer.from(edited, 'latin1');
}
