const table = (heads, rows) =>
  [heads, heads.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');

const figure = (value) => (value >= 100 ? value.toFixed(0) : value.toPrecision(value < 0.1 ? 2 : 3));

const WORK = {
  node: '`node -e 0`',
  npAdoc: 'np, first build, AsciiDoc',
  eleventy: 'Eleventy, AsciiDoc',
  npMd: 'np, first build, Markdown',
  hugo: 'Hugo with equal pages, Markdown',
  bareHugo: 'bare Hugo, Markdown',
  zola: 'Zola with equal pages, Markdown',
  publish: '`np n --body - --publish`',
  edit: '`np E --body -`',
  idle: '`np r`, nothing to do',
  list: '`np l p`',
  status: '`np status`',
  toList: '`np i`, until the list shows',
  toNarrowed: '`np i`, from a key to the narrowed list',
  slowestKey: 'the same, the slowest key of a title',
  terminalNode: '`node -e 0` in a terminal',
  toEditor: '`np n`, until the editor is open',
  toQuestion: "`np n`, from the editor's exit to the question",
  toExit: '`np n`, from the key that publishes to the exit',
  toExitAtOnce: '`np n`, the same with no time to read the question',
  npSave: '`np s`, save to page',
  hugoSave: '`hugo server`, save to page',
  npPhotos: 'np, first build',
  hugoPhotos: 'Hugo with equal copies',
  photosIdle: '`np r`, nothing to do',
  photosTheme: '`np r` after a change to the theme',
  noPhotoToExit: '`np n` with no photo, from the key that publishes to the exit',
  photoToExit: 'the same with a new photo, saved before the typing',
  photoToExitAtOnce: 'the same, saved as the editor closes, with no time to read the question',
  npManyPhotos: 'np, first build',
  noCardsBuild: 'np, first build, AsciiDoc, without cards',
  cardsBuild: 'the same with `cards = true`',
  noCardsPublish: '`np n --body - --publish` without cards',
  cardsPublish: 'the same with `cards = true`',
  noSearchPublish: '`np n --body - --publish` without search',
  searchPublish: 'the same with `search = "site"`',
  rest: 'the remaining work',
};

const ratio = (a, b, key = 'seconds') => a?.[key] / b?.[key];

/** Each target: its name, its limit, and what was measured. A missing peer leaves NaN. */
function targetsOf(results, [small, large], [fewPhotos, manyPhotos], parts) {
  const [few, many, photos] = [results[small], results[large], results.photos];
  const { searchPublish, noSearchPublish, weight } = results.search;
  const addedBySearch = (key) => searchPublish?.[key] - noSearchPublish?.[key];
  const ifRun = (needed, targets) => (needed.every((part) => parts.includes(part)) ? targets : []);
  const atBothSizes = (nameAt, limits, work, base) =>
    [small, large].map((size, index) => [nameAt(size), limits[index], ratio(results[size][work], results[size][base])]);
  return [
    ...ifRun(
      ['builds', 'commands'],
      [
        ...atBothSizes((size) => `publish among ${size} ÷ bare Hugo's build`, [0.35, 0.08], 'publish', 'bareHugo'),
        ...atBothSizes((size) => `publish among ${size} ÷ Hugo's build`, [0.5, 0.1], 'publish', 'hugo'),
        ...atBothSizes((size) => `edit among ${size} ÷ Hugo's build`, [0.5, 0.1], 'edit', 'hugo'),
      ],
    ),
    ...ifRun(
      ['commands'],
      [
        [`docroot files written by a publish among ${large}`, 15, many.publish?.written],
        [`idle \`np r\` among ${small} ÷ \`node -e 0\``, 3, ratio(few.idle, few.node)],
        [`\`np l p\` among ${small} ÷ \`node -e 0\``, 3, ratio(few.list, few.node)],
      ],
    ),
    ...ifRun(
      ['session'],
      [
        ...atBothSizes(
          (size) => `\`np n\` to the editor among ${size} ÷ \`node -e 0\``,
          [4, 4],
          'toEditor',
          'terminalNode',
        ),
        ...atBothSizes(
          (size) => `publishing key to exit among ${size} ÷ \`node -e 0\``,
          [2, 4],
          'toExit',
          'terminalNode',
        ),
      ],
    ),
    ...ifRun(
      ['saves'],
      [
        ...[small, large].map((size) => [`save to page among ${size}, ms`, 100, results[size].npSave?.seconds * 1000]),
        ...atBothSizes((size) => `save to page among ${size} ÷ \`hugo server\``, [1, 1], 'npSave', 'hugoSave'),
      ],
    ),
    ...ifRun(
      ['builds'],
      [
        [`first build of ${small} AsciiDoc ÷ Eleventy`, 0.6, ratio(few.npAdoc, few.eleventy)],
        ...atBothSizes((size) => `first build of ${size} Markdown ÷ Hugo`, [1.25, 0.85], 'npMd', 'hugo'),
        ...['npAdoc', 'npMd'].flatMap((work) => [
          [`${WORK[work]}: time, ${large} ÷ ${small}`, (1.1 * large) / small, ratio(many[work], few[work])],
          [
            `${WORK[work]}: size, ${large} ÷ ${small}`,
            (1.1 * large) / small,
            ratio(many[work], few[work], 'megabytes'),
          ],
          [`${WORK[work]}: memory at ${large}, MB`, 1000, many[work]?.memory],
        ]),
      ],
    ),
    ...ifRun(
      ['search'],
      [
        [`time that search adds to a publish among ${large}, s`, 0.3, addedBySearch('seconds')],
        [`files that search adds to a publish among ${large}`, 3, addedBySearch('written')],
        [`gzipped kB to the first results among ${small}`, 300, weight?.mostToFirst / 1000],
      ],
    ),
    ...ifRun(
      ['photos'],
      [
        [`first build of ${fewPhotos} photos ÷ Hugo`, 0.7, ratio(photos.npPhotos, photos.hugoPhotos)],
        [`first build of ${manyPhotos} photos: memory, MB`, 1000, photos.npManyPhotos?.memory],
        ['images loaded for a post with one photo at 1280 px, kB', 200, photos.photoPage?.bytes / 1000],
      ],
    ),
  ];
}

function timesTable(results, unit, sizeOf) {
  const rows = Object.entries(WORK).flatMap(([key, name]) => {
    if (!results[key]) return [];
    const { seconds, least, most, memory, files, megabytes, reason } = results[key];
    const size = sizeOf(key);
    if (reason) return [[name, size, 'not measured', '', '', reason]];
    const output = files ? `${files} files, ${figure(megabytes)} MB` : '';
    return [[name, size, figure(seconds), `${figure(least)}–${figure(most)}`, memory ? memory.toFixed(0) : '', output]];
  });
  return table(['work', unit, 'median, s', 'range, s', 'peak MB', 'output'], rows);
}

export const figuresTable = (results, size) => timesTable(results, 'posts', () => size);

export const photosTable = (results, [few, many]) =>
  timesTable(results, 'photos', (key) => (key === 'npManyPhotos' ? many : few));

export function searchTable({ rareWord, mostToFirst, mostToAll, queries = 0 }, size) {
  const rows = [
    ['the first result for a word of only the oldest post', rareWord],
    [`the first results, the most of ${queries} queries`, mostToFirst],
    ['the count and the best ten, the most of those queries', mostToAll],
  ];
  const cells = rows.map(([name, bytes]) => [name, size, bytes ? figure(bytes / 1000) : 'not measured']);
  return table(['search.html, until it shows', 'posts', 'gzipped kB'], cells);
}

export function targetsTable(results, sizes, photoCounts, parts) {
  const rows = targetsOf(results, sizes, photoCounts, parts).map(([name, limit, value]) =>
    Number.isFinite(value)
      ? [name, Number(limit.toPrecision(3)), Number(figure(value)), value <= limit ? 'met' : '**missed**']
      : [name, Number(limit.toPrecision(3)), '', 'not measured'],
  );
  return table(['target', 'at most', 'measured', ''], rows);
}
