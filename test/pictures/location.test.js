import { execFileSync } from 'node:child_process';
import { hash } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  brotliCompressSync,
  brotliDecompressSync,
  crc32,
  deflateSync,
  gunzipSync,
  gzipSync,
  inflateSync,
} from 'node:zlib';
import fc from 'fast-check';
import decodeHeic from 'heic-decode';
import sharp from 'sharp';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { mediaKindOf, videoHasLocation, withoutLocation } from '../../src/pictures/location/location.ts';
import { describeWith } from '../support/needs.js';

const folder = mkdtempSync(join(tmpdir(), 'np-location-'));
afterAll(() => rmSync(folder, { recursive: true }));

const fixture = (extension) => readFileSync(new URL(`../fixtures/pictures/located.${extension}`, import.meta.url));
const bytesOf = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part, 'latin1')));
const be = (value, width = 4) => Buffer.from(value.toString(16).padStart(2 * width, '0'), 'hex');
const le = (value, width = 4) => be(value, width).reverse();
const replaced = (bytes, old, text) => bytesOf(bytes.toString('latin1').replaceAll(old, text));

const box = (type, ...body) => bytesOf(be(bytesOf(...body).length + 8), type, ...body);
const segment = (marker, ...body) => bytesOf([0xff, marker], be(bytesOf(...body).length + 2, 2), ...body);
const chunk = (type, ...data) => bytesOf(be(bytesOf(...data).length), type, ...data, be(crc32(bytesOf(type, ...data))));
const intoJpeg = (jpeg, ...segments) => bytesOf(jpeg.subarray(0, 2), ...segments, jpeg.subarray(2));
const intoPng = (png, ...chunks) => bytesOf(png.subarray(0, 33), ...chunks, png.subarray(33));

/** 48° 51' 29.5992" N, 2° 17' 40.2" E, in each form that the files here give it. */
const SECONDS = [bytesOf(be(48), be(1), be(51), be(1)), bytesOf(le(48), le(1), le(51), le(1))];
const TRACES = [...SECONDS, '48,51.49', '48.8582', '2,17.67'];
const tracesIn = (bytes) => TRACES.filter((trace) => bytes.includes(trace));

const EXIF_GPS = ['Latitude=48.858222', 'LatitudeRef=N', 'Longitude=2.2945', 'LongitudeRef=E'].map(
  (tag) => `-GPS:GPS${tag}`,
);
const XMP_GPS = ['-XMP-exif:GPSLatitude=48.858222', '-XMP-exif:GPSLongitude=2.2945'];
const OTHERS = ['-Orientation#=6', '-Copyright=Ada', '-XMP-dc:Rights=Ada', '-XMP-photoshop:City=Paris'];

const xmp = (attributes, elements = '') =>
  `<?xpacket begin="" id="W5M0MpCehiHzreSzNTczkc9d"?><x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF
  xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><rdf:Description rdf:about=""
  xmlns:e="http://ns.adobe.com/exif/1.0/" xmlns:drone-dji="http://www.dji.com/drone-dji/1.0/"
  xmlns:ext="http://iptc.org/std/Iptc4xmpExt/2008-02-29/" xmlns:dc="http://purl.org/dc/elements/1.1/"
  ${attributes}>${elements}<dc:rights><rdf:Alt><rdf:li xml:lang="x-default">Ada</rdf:li></rdf:Alt></dc:rights>
  </rdf:Description></rdf:RDF></x:xmpmeta><?xpacket end="w"?>`;
const LOCATED_XMP = xmp('e:GPSLatitude="48,51.4933N" e:GPSLongitude="2,17.67E"');
const xmpSegment = (packet) => segment(0xe1, 'http://ns.adobe.com/xap/1.0/\0', packet);

/** A TIFF structure with an orientation and a GPS directory at byte 38. */
function exif({ link = 0, gpsAt = 38 } = {}) {
  const entry = (tag, type, count, value) => bytesOf(be(tag, 2), be(type, 2), be(count), value);
  const first = [be(2, 2), entry(0x112, 3, 1, be(6 << 16)), entry(0x8825, 4, 1, be(gpsAt)), be(link)];
  const gps = [entry(1, 2, 2, 'N\0\0\0'), entry(2, 5, 3, be(92)), entry(3, 2, 2, 'E\0\0\0'), entry(4, 5, 3, be(116))];
  return bytesOf(
    'MM\0*',
    be(8),
    ...first,
    be(4, 2),
    ...gps,
    be(0),
    SECONDS[0],
    ...[29, 1, 2, 1, 17, 1, 40, 1].map((n) => be(n)),
  );
}
const exifSegment = (tiff = exif()) => segment(0xe1, 'Exif\0\0', tiff);

function picture(frames = 1) {
  const pixels = Buffer.from(Array.from({ length: 16 * 16 * 3 * frames }, (_, i) => (i * 37) % 251));
  return sharp(pixels, { raw: { width: 16, height: 16 * frames, channels: 3, pageHeight: 16 } });
}
const jpeg = await picture().jpeg().toBuffer();
const png = await picture().png().toBuffer();
const svg = (inside) => `<svg xmlns="http://www.w3.org/2000/svg" width="16" height="16">${inside}</svg>`;

function exiftool(bytes, ...options) {
  const file = join(folder, 'read');
  writeFileSync(file, bytes);
  return execFileSync('exiftool', ['-m', '-q', ...options, file], { maxBuffer: 2 ** 26 });
}

function tagged(bytes, ...tags) {
  exiftool(bytes, '-overwrite_original', ...tags);
  return readFileSync(join(folder, 'read'));
}

const tagsOf = (bytes) =>
  exiftool(bytes, '-a', '-G1', '-ee', '-n', '-s', '--System:all').toString().replace(/ +/g, ' ').split('\n');
const isPosition = (line) => /^\S+ \S*(?:GPS|Latitude|Longt?itude|Altitude|LocationInformation)/i.test(line);

async function looksOf(bytes) {
  const { orientation, icc, pages, delay } = await sharp(bytes).metadata();
  return { orientation, icc, pages, delay, pixels: await sharp(bytes, { pages: -1 }).raw().toBuffer() };
}

function cleaned(bytes) {
  const copy = Buffer.from(bytes);
  const result = withoutLocation(bytes);
  expect(bytes.equals(copy)).toBe(true);
  expect(withoutLocation(result)).toBe(result);
  expect(tracesIn(result)).toEqual([]);
  return result;
}

/** The position goes, and every other tag and pixel stays. */
async function expectOnlyPositionGone(bytes, { look = looksOf, changing = /^$/ } = {}) {
  const before = tagsOf(bytes);
  expect(before.filter(isPosition)).not.toEqual([]);
  expect(mediaKindOf(bytes.subarray(0, 4096))).toBe('image');
  const result = cleaned(bytes);
  const lasting = (line) => !changing.test(line);
  expect(tagsOf(result).filter(lasting)).toEqual(before.filter((line) => !isPosition(line) && lasting(line)));
  expect(await look(result)).toEqual(await look(bytes));
  return result;
}

describeWith('exiftool')('a position that exiftool can see', () => {
  const FORMATS = {
    jpeg: () => picture().jpeg(),
    'progressive jpeg': () => picture().jpeg({ progressive: true }),
    png: () => picture().png(),
    webp: () => picture().webp(),
    'animated webp': () => picture(3).webp(),
    'animated gif': () => picture(3).gif(),
    tiff: () => picture().tiff({ compression: 'lzw' }),
    avif: () => picture().avif({ effort: 0 }),
  };

  test.each(Object.keys(FORMATS))('goes from %s', async (name) => {
    const bare = tagged(await FORMATS[name]().withIccProfile('p3').toBuffer(), ...OTHERS);
    expect(withoutLocation(bare)).toBe(bare);
    await expectOnlyPositionGone(tagged(bare, ...EXIF_GPS, ...XMP_GPS));
  });

  test.each(['II', 'MM'])('goes from Exif in the byte order %s', async (order) => {
    await expectOnlyPositionGone(tagged(jpeg, `-ExifByteOrder=${order}`, ...OTHERS, ...EXIF_GPS));
  });

  test('goes from HEIC', async () => {
    await expectOnlyPositionGone(fixture('heic'), { look: async (buffer) => (await decodeHeic({ buffer })).data });
  });

  test.each([
    ['jxl', 'jxlc'],
    ['jp2', 'jp2c'],
  ])('goes from %s', async (extension, type) => {
    const look = (bytes) =>
      bytes.subarray(bytes.indexOf(type), bytes.indexOf(type) + bytes.readUInt32BE(bytes.indexOf(type) - 4) - 4);
    await expectOnlyPositionGone(fixture(extension), { look });
  });

  test('goes from PSD', async () => {
    await expectOnlyPositionGone(fixture('psd'), { look: (bytes) => bytes.subarray(-8 * 8 * 3) });
  });

  test('goes from every page of a TIFF', async () => {
    await expectOnlyPositionGone(fixture('tif'));
  });

  test.each([
    ['attributes', LOCATED_XMP],
    ['single quotes', xmp("e:GPSLatitude = '48,51.4933N'")],
    ['elements', xmp('', '<e:GPSLatitude>48,51.4933N</e:GPSLatitude ><e:GPSMapDatum>WGS-84</e:GPSMapDatum>')],
    ['a default namespace', xmp('', '<GPSLatitude xmlns="http://ns.adobe.com/exif/1.0/">48,51.4933N</GPSLatitude>')],
    ['a drone', xmp('drone-dji:GpsLatitude="48.8582" drone-dji:GpsLongtitude="2.29" drone-dji:GimbalYawDegree="3"')],
    [
      'a struct',
      xmp(
        '',
        `<ext:LocationShown><rdf:Bag><rdf:li rdf:parseType="Resource"><ext:City>Paris</ext:City>
        <e:GPSLatitude>48,51.4933N</e:GPSLatitude></rdf:li></rdf:Bag></ext:LocationShown>`,
      ),
    ],
    ['UTF-16', Buffer.from(LOCATED_XMP.replace('""', '"\ufeff"'), 'utf16le')],
    ['big-endian UTF-16', Buffer.from(LOCATED_XMP.replace('""', '"\ufeff"'), 'utf16le').swap16()],
  ])('goes from XMP with %s', async (_, packet) => {
    await expectOnlyPositionGone(intoJpeg(jpeg, xmpSegment(packet)));
  });

  const resource = (id, data) =>
    bytesOf('8BIM', be(id, 2), '\0\0', be(data.length), data, '\0'.repeat(data.length % 2));
  const resources = bytesOf(resource(0x422, exif()), resource(0x424, LOCATED_XMP));
  const split = (marker, signature, bytes, at) =>
    [bytes.subarray(0, at), bytes.subarray(at)].map((piece) => segment(marker, signature, piece));

  test.each([
    ['two Exif segments', [exifSegment(), exifSegment()]],
    ['Exif split over two segments', split(0xe1, 'Exif\0\0', exif(), 60)],
    ["Photoshop's resources", [segment(0xed, 'Photoshop 3.0\0', resources)]],
    ["Photoshop's resources in two segments", split(0xed, 'Photoshop 3.0\0', resources, 70)],
  ])('goes from a JPEG with %s', async (_, segments) => {
    await expectOnlyPositionGone(intoJpeg(jpeg, ...segments));
  });

  test('goes from Extended XMP split inside a coordinate, which gets its new digest', async () => {
    const digestOf = (bytes) => hash('md5', bytes).toUpperCase();
    const [guid, cut] = [digestOf(LOCATED_XMP), LOCATED_XMP.indexOf('48,51') + 3];
    const piece = (from, to) =>
      segment(
        0xe1,
        'http://ns.adobe.com/xmp/extension/\0',
        guid,
        be(LOCATED_XMP.length),
        be(from),
        LOCATED_XMP.slice(from, to),
      );
    const main = xmp(`xmlns:xmpNote="http://ns.adobe.com/xmp/note/" xmpNote:HasExtendedXMP="${guid}"`);
    const located = intoJpeg(jpeg, xmpSegment(main), piece(cut), piece(0, cut));
    const result = await expectOnlyPositionGone(located, { changing: /HasExtendedXMP/ });
    const blanked = LOCATED_XMP.replace(/e:GPS\w+="[^"]*"/g, (text) => ' '.repeat(text.length));
    expect(tagsOf(result)).toContain(`[XMP-xmpNote] HasExtendedXMP : ${digestOf(blanked)}`);
  });

  test('goes from a thumbnail, and from an image inside the XMP', () => {
    const inner = intoJpeg(jpeg, exifSegment());
    writeFileSync(join(folder, 'inner.jpg'), inner);
    for (const tag of ['ThumbnailImage', 'XMP-GImage:ImageData']) {
      const outer = tagged(jpeg, ...OTHERS, `-${tag}<=${join(folder, 'inner.jpg')}`);
      expect(exiftool(outer, '-b', `-${tag}`)).toEqual(inner);
      const result = cleaned(outer);
      expect(exiftool(result, '-b', `-${tag}`)).toEqual(cleaned(inner));
      expect(tagsOf(result)).toEqual(tagsOf(outer));
    }
  });

  test('goes from the second image of an MPF, which stays where the index says', async () => {
    const second = intoJpeg(jpeg, exifSegment(), xmpSegment(LOCATED_XMP));
    const index = (size) =>
      segment(
        0xe2,
        'MPF\0MM\0*',
        be(8),
        '\0\x01\xb0\x02\0\x07',
        be(32),
        be(26),
        be(0),
        ...[0x30000, size, 0, 0, 0, second.length, Math.max(0, size - 10), 0].map((n) => be(n)),
      );
    const result = await expectOnlyPositionGone(bytesOf(intoJpeg(jpeg, index(jpeg.length + index(0).length)), second));
    expect(exiftool(result, '-b', '-MPImage2')).toEqual(cleaned(second));
  });

  test.each([
    ['loci', () => fixture('mp4')],
    ['©xyz', () => fixture('mov')],
    [
      "Apple's keys",
      () => tagged(fixture('mov'), '-UserData:all=', '-Keys:GPSCoordinates=48.8582, 2.2945', '-Keys:Make=A'),
    ],
    ['XMP', () => tagged(fixture('mp4'), '-UserData:all=', ...XMP_GPS)],
  ])('is found in a movie with %s, and goes from it in a motion photo', (_, make) => {
    const movie = make();
    expect(tagsOf(movie).filter(isPosition)).not.toEqual([]);
    expect(hasLocation(movie)).toBe(true);
    const head = bytesOf(jpeg, '\0\0\x30\x0a', le(16), 'MotionPhoto_Data');
    const result = cleaned(bytesOf(head, movie, 'SEFT'));
    const bare = result.subarray(head.length, -4);
    expect(result.subarray(0, head.length)).toEqual(head);
    expect(tagsOf(bare).filter(isPosition)).toEqual([]);
    expect(tagsOf(bare)).toEqual(expect.arrayContaining(tagsOf(movie).filter((line) => !isPosition(line))));
    expect(hasLocation(bare)).toBe(false);
  });

  const profile = (name, bytes) =>
    `\n${name}\n${String(bytes.length).padStart(8)}\n${bytesOf(bytes)
      .toString('hex')
      .replace(/.{1,72}/g, '$&\n')}`;

  test.each([
    ['deflated iTXt', chunk('iTXt', 'XML:com.adobe.xmp\0\x01\0\0\0', deflateSync(LOCATED_XMP))],
    ['zTXt', chunk('zTXt', 'XML:com.adobe.xmp\0\0', deflateSync(LOCATED_XMP))],
    ['tEXt', chunk('tEXt', 'XML:com.adobe.xmp\0', LOCATED_XMP)],
    [
      'a raw Exif profile',
      chunk('zTXt', 'Raw profile type exif\0\0', deflateSync(profile('exif', bytesOf('Exif\0\0', exif())))),
    ],
    ['a raw APP1 profile', chunk('tEXt', 'Raw profile type APP1\0', profile('APP1', bytesOf('Exif\0\0', exif())))],
    ['a raw XMP profile', chunk('zTXt', 'Raw profile type xmp\0\0', deflateSync(profile('xmp', LOCATED_XMP)))],
    ['properties', bytesOf(chunk('tEXt', 'exif:GPSLatitude\0', '48.8582'), chunk('tEXt', 'exif:GPSLatitudeRef\0N'))],
  ])('goes from a PNG with %s', async (_, located) => {
    const result = await expectOnlyPositionGone(intoPng(png, located, chunk('tEXt', 'exif:Make\0Acme')));
    expect(exiftool(result, '-validate', '-warning', '-a').toString()).not.toMatch(/CRC/);
  });

  test('goes from SVG metadata, and the drawing stays', async () => {
    const drawing = '<rect width="9" height="9"/><desc>Set e:GPSLatitude="1"</desc>';
    const metadata = `<metadata>${LOCATED_XMP.replace(/<\?.*?\?>/g, '')}</metadata>`;
    const result = await expectOnlyPositionGone(bytesOf('<?xml version="1.0"?>\n', svg(metadata + drawing)));
    expect(result.toString()).toContain(drawing);
  });

  test('is not imagined in GPS tags with no fix, nor in items that were deleted', () => {
    const noFix = tagged(jpeg, '-GPSVersionID=2.3.0.0', '-GPSStatus#=V', '-XMP-exif:GPSMapDatum=WGS-84', ...OTHERS);
    for (const bytes of [noFix, tagged(fixture('heic'), '-all=')]) expect(withoutLocation(bytes)).toBe(bytes);
  });
});

describe('a position that lies deeper', () => {
  // Not every version of exiftool reads a BigTIFF's GPS directory.
  test('goes from BigTIFF, below a SubIFD', async () => {
    const entry = (tag, type, count, value) => bytesOf(le(tag, 2), le(type, 2), le(count, 8), le(value, 8));
    const directory = (...entries) => bytesOf(le(entries.length, 8), ...entries, le(0, 8));
    const directories = [entry(0x14a, 16, 1, 52), entry(0x8825, 16, 1, 88), entry(2, 5, 3, 124)].map((one) =>
      directory(one),
    );
    const big = bytesOf('II+\0\x08\0\0\0', le(16, 8), ...directories, SECONDS[1], le(29), le(1));
    expect(tracesIn(big)).not.toEqual([]);
    expect(cleaned(big)).toEqual(Buffer.concat([big.subarray(0, 52)], big.length));
  });

  test('goes from the Brotli boxes of JPEG XL', () => {
    const brob = (type, bytes) => box('brob', type, brotliCompressSync(bytes));
    const [head, image] = [box('JXL ', '\r\n\x87\n'), box('jxlc', '\xff\x0a')];
    const unpacked = (type, bytes) => {
      const result = cleaned(bytesOf(head, brob(type, bytes), image));
      expect(result.subarray(head.length + result.readUInt32BE(head.length))).toEqual(image);
      return brotliDecompressSync(result.subarray(head.length + 12, -image.length));
    };
    expect(tracesIn(unpacked('Exif', bytesOf(be(0), exif())))).toEqual([]);
    expect(unpacked('xml ', LOCATED_XMP).toString().replace(/\s/g, '')).toBe(xmp('').replace(/\s/g, ''));
  });

  test('goes from HEIF items in idat, one deflated and one in two extents', () => {
    const [tiff, packed] = [bytesOf(be(0), exif()), deflateSync(LOCATED_XMP)];
    const infe = (id, rest) => box('infe', be(2 << 24), be(id, 2), '\0\0', rest);
    const item = (id, ...extents) =>
      bytesOf(be(id, 2), '\0\x01\0\0', be(extents.length / 2, 2), ...extents.map((n) => be(n)));
    const iinf = box('iinf', be(0), be(2, 2), infe(1, 'Exif\0'), infe(2, 'mime\0application/rdf+xml\0deflate\0'));
    const items = [item(1, tiff.length - 50, 50, 0, tiff.length - 50), item(2, tiff.length, packed.length)];
    const iloc = box('iloc', be(1 << 24), '\x44\0', be(2, 2), ...items);
    const idat = box('idat', tiff.subarray(50), tiff.subarray(0, 50), packed);
    const result = cleaned(bytesOf(box('ftyp', 'heic', be(0), 'mif1'), box('meta', be(0), iinf, iloc, idat)));
    expect(inflateSync(result.subarray(-packed.length)).toString().replace(/\s/g, '')).toBe(xmp('').replace(/\s/g, ''));
  });

  test('goes from the images inside an SVG, also if that is gzipped or in UTF-16', async () => {
    const images = [intoJpeg(jpeg, exifSegment()), intoPng(png, chunk('eXIf', exif()))];
    const base64 = (image) => image.toString('base64').replace(/.{76}/g, '$&&#10;');
    const text = (list) => svg(list.map((image) => `<image href="data:image/png;base64,${image}"/>`).join(''));
    const located = text(images.map(base64));
    const bare = text(images.map((image) => cleaned(image).toString('base64')));
    expect(cleaned(bytesOf(located)).toString()).toBe(bare);
    expect(gunzipSync(cleaned(gzipSync(located))).toString()).toBe(bare);
    expect(cleaned(Buffer.from(`\ufeff${located}`, 'utf16le')).toString('utf16le')).toBe(`\ufeff${bare}`);
  });

  test("goes from a GIF's XMP in sub-blocks", async () => {
    const gif = await picture().gif().toBuffer();
    const blocks = LOCATED_XMP.match(/.{1,7}/gs).map((piece) => bytesOf([piece.length], piece));
    const located = bytesOf(gif.subarray(0, -1), '!\xff\x0bXMP DataXMP', ...blocks, '\0;');
    const result = cleaned(located);
    expect([located, result].map((bytes) => replaced(bytes, '\x07', '').includes('48,51'))).toEqual([true, false]);
    expect(await looksOf(result)).toEqual(await looksOf(gif));
  });

  test('goes from a PNG inside an icon', () => {
    const inner = intoPng(png, chunk('eXIf', exif()));
    const head = bytesOf('\0\0\x01\0\x01\0\x10\x10\0\0\x01\0\x20\0', le(inner.length), le(22));
    expect(cleaned(bytesOf(head, inner))).toEqual(bytesOf(head, cleaned(inner)));
  });

  const directory = (tag, size, at) => bytesOf(be(1, 2), be(tag, 2), be(7, 2), be(size), be(at), be(0));
  test.each([
    ['Nikon', bytesOf('Nikon\0\x02\x10\0\0MM\0*', be(8), directory(0x39, 21, 26), '0100\x01FRA\0Eiffel Tower')],
    ['Panasonic', bytesOf('Panasonic\0\0\0', directory(0x6f, 12, 56), 'Eiffel Tower')],
  ])("goes from %s's maker note, where the camera named a landmark", (_, note) => {
    const located = intoJpeg(jpeg, exifSegment(bytesOf('MM\0*', be(8), directory(0x927c, note.length, 26), note)));
    expect(cleaned(located)).toEqual(replaced(located, /(?:FRA\0)?Eiffel Tower/g, (text) => '\0'.repeat(text.length)));
  });
});

describe('a damaged file', () => {
  test.each([
    ['a directory that links to itself', exif({ link: 8 })],
    ['a GPS pointer past the end', exif({ gpsAt: 9999 })],
    ['a GPS directory that nothing points to', exif({ gpsAt: 0 })],
  ])('with %s loses its position and keeps its orientation', async (_, tiff) => {
    const result = cleaned(intoJpeg(jpeg, exifSegment(tiff)));
    expect(await looksOf(result)).toEqual({ ...(await looksOf(jpeg)), orientation: 6 });
  });

  test('loses compressed metadata that unpacks without end', () => {
    const bomb = chunk('zTXt', 'XML:com.adobe.xmp\0\0', deflateSync(Buffer.alloc(2 ** 26, ' ')));
    expect(cleaned(intoPng(png, ...Array(50).fill(bomb)))).toEqual(png);
  });

  let files;
  beforeAll(async () => {
    const riffChunk = (type, data) => bytesOf(type, le(data.length), data, '\0'.repeat(data.length % 2));
    files = [
      bytesOf(intoJpeg(jpeg, exifSegment(), xmpSegment(LOCATED_XMP)), fixture('mov')),
      intoPng(png, chunk('eXIf', exif()), chunk('iTXt', 'XML:com.adobe.xmp\0\0\0\0\0', LOCATED_XMP)),
      bytesOf(await picture().webp().toBuffer(), riffChunk('EXIF', exif()), riffChunk('XMP ', LOCATED_XMP)),
      bytesOf(svg(`<metadata>${LOCATED_XMP}</metadata>`)),
      exif(),
      ...['heic', 'jxl', 'jp2', 'psd', 'tif'].map(fixture),
    ];
  });

  test('loses its position wherever it is cut off', () => {
    for (const file of files) {
      expect(tracesIn(file)).not.toEqual([]);
      const leaks = [...file.keys()].filter((length) => tracesIn(withoutLocation(file.subarray(0, length))).length > 0);
      expect(leaks).toEqual([]);
    }
  });

  test('is never changed, gives one result, and needs no second pass', () => {
    const edits = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.constantFrom(0, 1, 255), fc.nat(255))), { maxLength: 12 });
    const property = fc.property(fc.nat(), edits, (which, changes) => {
      const all = [...files, fixture('mp4'), fixture('webm')];
      const bytes = Buffer.from(all[which % all.length]);
      for (const [at, value] of changes) bytes[at % bytes.length] = value;
      const copy = Buffer.from(bytes);
      const result = withoutLocation(bytes);
      expect(bytes.equals(copy)).toBe(true);
      expect(withoutLocation(copy).equals(result)).toBe(true);
      expect(withoutLocation(result) === result).toBe(true);
      expect(() => hasLocation(bytes)).not.toThrow();
    });
    fc.assert(property, { seed: 4, numRuns: 1000 });
  });
});

function hasLocation(video) {
  return videoHasLocation((offset, length) => video.subarray(offset, offset + length), video.length);
}

describe('a video', () => {
  test('in WebM has a position if a tag gives coordinates, and not if it names a place', () => {
    expect(hasLocation(fixture('webm'))).toBe(true);
    expect(hasLocation(replaced(fixture('webm'), '+48.8582+002.2945/', 'Paris, by the pond'))).toBe(false);
  });

  test('with its index after five gigabytes of frames is judged by a few kilobytes', () => {
    const movie = fixture('mov');
    const index = movie.subarray(movie.indexOf('moov') - 4);
    const frames = 5e9;
    const head = bytesOf(be(1), 'mdat', be(frames, 8));
    let total = 0;
    const read = (offset, length) => {
      total += length;
      return offset < frames
        ? head.subarray(offset, offset + length)
        : index.subarray(offset - frames).subarray(0, length);
    };
    expect(videoHasLocation(read, frames + index.length)).toBe(true);
    expect(total).toBeLessThan(4096);
  });

  test.each([
    ['gpmd', 'DEVC GPS5', true],
    ['gpmd', 'DEVC GYRO', false],
    ['camm', '', true],
    ['avc1', 'GPS5', false],
  ])('with a %s track that starts "%s": %s', (format, sample, expected) => {
    const table = box('stbl', box('stsd', be(0), be(1), box(format)), box('stco', be(0), be(1), be(8)));
    expect(hasLocation(bytesOf(box('mdat', sample), box('moov', box('trak', box('mdia', box('minf', table))))))).toBe(
      expected,
    );
  });
});

test.each([
  ['an MP4', fixture('mp4'), 'video'],
  ['a QuickTime movie', fixture('mov'), 'video'],
  ['a WebM', fixture('webm'), 'video'],
  ['a HEIC', fixture('heic'), 'image'],
  ['an SVG after a comment', `\xef\xbb\xbf<?xml version="1.0"?>\n<!-- <html> -->\n${svg('')}`, 'image'],
  ['a page with an SVG in it', `<!doctype html>${svg('')}`, undefined],
  ['a feed', '<?xml version="1.0"?><feed/>', undefined],
  ['a text', 'The free encyclopedia', undefined],
  ['an archive', gzipSync('text'), undefined],
  ['an empty file', '', undefined],
])('the kind of %s is known by its content', (_, bytes, kind) => {
  expect(mediaKindOf(bytesOf(bytes))).toBe(kind);
});
