const table = (heads, rows) =>
  [heads, heads.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');

const figure = (value) => (value >= 100 ? value.toFixed(0) : value.toPrecision(value < 0.1 ? 2 : 3));

const WORK = {
  node: '`node -e 0`',
  npAdoc: 'np, first build, AsciiDoc',
  eleventy: 'Eleventy, AsciiDoc',
  npMd: 'np, first build, Markdown',
  hugo: 'Hugo, Markdown',
  publish: '`np n --body - --publish`',
  edit: '`np E --body -`',
  idle: '`np r`, nothing to do',
  list: '`np l p`',
  npSave: '`np s`, save to page',
  hugoSave: '`hugo server`, save to page',
};

/** Each target: its name, its limit, and what was measured. A missing peer leaves NaN. */
function targetsOf(results, [small, large]) {
  const [few, many] = [results[small], results[large]];
  const ratio = (a, b, key = 'seconds') => a?.[key] / b?.[key];
  return [
    [`publish among ${small} ÷ Hugo's build`, 0.5, ratio(few.publish, few.hugo)],
    [`edit among ${small} ÷ Hugo's build`, 0.5, ratio(few.edit, few.hugo)],
    [`publish among ${large} ÷ Hugo's build`, 0.1, ratio(many.publish, many.hugo)],
    [`edit among ${large} ÷ Hugo's build`, 0.1, ratio(many.edit, many.hugo)],
    [`docroot files written by a publish among ${large}`, 15, many.publish.written],
    [`idle \`np r\` among ${small} ÷ \`node -e 0\``, 3, ratio(few.idle, few.node)],
    [`\`np l p\` among ${small} ÷ \`node -e 0\``, 3, ratio(few.list, few.node)],
    [`first build of ${small} AsciiDoc ÷ Eleventy`, 0.6, ratio(few.npAdoc, few.eleventy)],
    [`first build of ${large} Markdown ÷ Hugo`, 1.5, ratio(many.npMd, many.hugo)],
    ...[small, large].flatMap((size) => [
      [`save to page among ${size}, ms`, 100, results[size].npSave?.seconds * 1000],
      [`save to page among ${size} ÷ \`hugo server\``, 1, ratio(results[size].npSave, results[size].hugoSave)],
    ]),
    ...['npAdoc', 'npMd'].flatMap((work) => [
      [`${WORK[work]}: time, ${large} ÷ ${small}`, (1.1 * large) / small, ratio(many[work], few[work])],
      [`${WORK[work]}: size, ${large} ÷ ${small}`, (1.1 * large) / small, ratio(many[work], few[work], 'megabytes')],
      [`${WORK[work]}: memory at ${large}, MB`, 1000, many[work].memory],
    ]),
  ];
}

export function report(results, sizes) {
  const measured = sizes.flatMap((size) =>
    Object.entries(WORK).flatMap(([key, name]) => {
      if (!results[size][key]) return [];
      const { seconds, least, most, memory, files, megabytes } = results[size][key];
      const output = files ? `${files} files, ${figure(megabytes)} MB` : '';
      return [
        [name, size, figure(seconds), `${figure(least)}–${figure(most)}`, memory ? memory.toFixed(0) : '', output],
      ];
    }),
  );
  const targets = targetsOf(results, sizes).map(([name, limit, value]) =>
    Number.isFinite(value)
      ? [name, Number(limit.toPrecision(3)), Number(figure(value)), value <= limit ? 'met' : '**missed**']
      : [name, Number(limit.toPrecision(3)), '', 'not measured'],
  );
  return [
    table(['work', 'posts', 'median, s', 'range, s', 'peak MB', 'output'], measured),
    table(['target', 'at most', 'measured', ''], targets),
  ].join('\n\n');
}
