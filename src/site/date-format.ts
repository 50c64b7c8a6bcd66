import { MONTHS } from '../post/dates.ts';

type Style = 'date' | 'month';

const OPTIONS: Record<Style, Intl.DateTimeFormatOptions> = { date: { dateStyle: 'long' }, month: { month: 'long' } };
const formats = new Map<string, Intl.DateTimeFormat>();

function inEnglish(day: string, style: Style): string {
  const month = MONTHS[Number(day.slice(5, 7)) - 1] ?? '';
  return style === 'month' ? month : `${Number(day.slice(8))} ${month} ${day.slice(0, 4)}`;
}

/** A day such as `2020-01-20`, or its month, in words. */
export function formatDate(day: string, style: Style, language: string): string {
  // Intl takes longer to start than the rest of a small rebuild, so the default language does without it.
  if (language === 'en') return inEnglish(day, style);
  try {
    // The second language is what keeps the machine's locale out when the first is unknown.
    const format =
      formats.get(style + language) ??
      new Intl.DateTimeFormat([language, 'en-GB'], { ...OPTIONS[style], timeZone: 'UTC', calendar: 'gregory' });
    formats.set(style + language, format);
    return format.format(new Date(`${day}T00:00:00Z`));
  } catch {
    return inEnglish(day, style);
  }
}
