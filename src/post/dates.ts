import { tzOffset } from '@date-fns/tz/tzOffset';
import { UTCDateMini } from '@date-fns/utc/date/mini';
import { lightFormat } from 'date-fns/lightFormat';
import { parseISO } from 'date-fns/parseISO';

/** `2020-01-20T12:09:15+00:00`. Stamps sort as text. */
export type Stamp = string;

export type DateReading = { stamp: Stamp } | { doubt: string };

export const DATE_ADVICE = 'Write it as 2024-03-01 or 2024-03-01 14:30';

const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;
const MONTH_NAMES = 'January February March April May June July August September October November December';
export const MONTHS = MONTH_NAMES.split(' ');

const WEEKDAY = /\b(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\b[.,]?/i;
/** Emacs names the day in its user's language, and may add an end or a repetition. */
const ORG_STAMP =
  /^\s*[<[](\d{4}-\d\d-\d\d)(?: +[^\s\d>\]]+(?: \d(?![\d:]))?)?( +\d\d?:\d\d)?(?:-\d\d?:\d\d)?(?: +[-+.]+\d+[hdwmy])* *[>\]](?:--.*)?\s*$/;
const TIME =
  /(?:t|,? (?:at )?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,]\d+)?)? ?([ap]m)? ?(z|utc|gmt)? ?([+-]\d\d(?::?\d\d)?)?$/i;
const DAY_FORMS = [
  /^(?<year>\d{4})(?:[-/.]|年)(?<month>\d\d?)(?:[-/.]|月)(?<day>\d\d?)日?$/,
  /^(?<day>\d\d?)(?:st|nd|rd|th|\.)?[ -](?<month>[a-z]{3,})\.?,?[ -](?<year>\d{4})$/i,
  /^(?<month>[a-z]{3,})\.? (?<day>\d\d?)(?:st|nd|rd|th)?,? (?<year>\d{4})$/i,
  /^(?<day>\d\d?)[-/.](?<month>\d\d?)[-/.](?<year>\d{4})(?<eitherWay>)$/,
];

export function stampOf(time: number): Stamp {
  return lightFormat(new UTCDateMini(time), "yyyy-MM-dd'T'HH:mm:ss'+00:00'");
}

function offsetAt(time: number, timezone: string): number {
  return timezone === 'UTC' ? 0 : tzOffset(timezone, new Date(time)) * MINUTE;
}

/** What a calendar and a clock in a zone show at a stamp: `2020-01-20 12:09:15`. */
export function clockTimeOf(stamp: Stamp, timezone: string): string {
  const shifted = (time: number) => stampOf(time + offsetAt(time, timezone));
  return (timezone === 'UTC' ? stamp : shifted(Date.parse(stamp))).slice(0, 19).replace('T', ' ');
}

export const dayOf = (stamp: Stamp, timezone: string) => clockTimeOf(stamp, timezone).slice(0, 10);

/** A clock time that a change of offset repeats is its first occurrence; one that it skips moves forward. */
function fromClockTime(clock: number, timezone: string): number {
  const before = offsetAt(clock - DAY, timezone);
  const after = offsetAt(clock + DAY, timezone);
  return clock - ([before, after].find((offset) => offsetAt(clock - offset, timezone) === offset) ?? before);
}

const twoDigits = (value: number | string) => String(value).padStart(2, '0');

function readDay(text: string): { day: string } | { doubt: string } {
  const parts = DAY_FORMS.map((form) => form.exec(text)?.groups).find(Boolean);
  if (!parts?.month) return { doubt: 'is not a date that np can read' };
  const name = parts.month.toLowerCase();
  let month = Number(name) || MONTHS.findIndex((full) => full.toLowerCase().startsWith(name)) + 1;
  let day = Number(parts.day);
  if (parts.eitherWay !== undefined && month > 12) [month, day] = [day, month];
  else if (parts.eitherWay !== undefined && day <= 12 && day !== month && day * month > 0) {
    return { doubt: `is ambiguous: it could be ${day} ${MONTHS[month - 1]} or ${month} ${MONTHS[day - 1]}` };
  }
  return { day: `${parts.year}-${twoDigits(month)}-${twoDigits(day)}` };
}

/** Reads a date as people write one. With no zone of its own it is in `timezone`. */
export function readDate(written: string, timezone: string): DateReading {
  const text = written
    .replace(ORG_STAMP, '$1$2')
    .replace(/^\s*[<[](.*)[>\]]\s*$/, '$1')
    .replace(WEEKDAY, '')
    .replace(/\s+/g, ' ')
    .trim();
  const clock = TIME.exec(text);
  const date = readDay(text.slice(0, clock?.index).trim());
  if ('doubt' in date) return { doubt: `"${written}" ${date.doubt}` };

  const [, hour = '0', minute = '0', second = '0', half, utc, offset] = clock ?? [];
  const hours = half && Number(hour) <= 12 ? (Number(hour) % 12) + (half.toLowerCase() === 'pm' ? 12 : 0) : hour;
  const time = parseISO(`${date.day}T${[hours, minute, second].map(twoDigits).join(':')}${offset ?? 'Z'}`).getTime();
  if (Number.isNaN(time) || date.day < '1000') return { doubt: `"${written}" is a date that does not exist` };
  return { stamp: stampOf(offset || utc ? time : fromClockTime(time, timezone)) };
}
