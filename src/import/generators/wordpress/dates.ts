// An export gives each time twice, by the site's clock and in UTC, and does not name the site's zone.
import { tzOffset } from '@date-fns/tz';
import type { Item } from './records.ts';

const MINUTE = 60_000;
const SAMPLES = 30;
/** Many zones share their offsets. Of those that fit equally, one of these is taken. */
const USUAL_ZONES = `America/New_York America/Chicago America/Denver America/Los_Angeles America/Sao_Paulo Europe/London
  Europe/Berlin Europe/Athens Europe/Moscow Asia/Kolkata Australia/Sydney Pacific/Auckland`.split(/\s+/);

/** A draft has zeros for a date. */
const timeOf = (written: string) => (/^[1-9]/.test(written) ? Date.parse(`${written.replace(' ', 'T')}Z`) : Number.NaN);

function offsetOf({ local, utc }: Item['published']): number | undefined {
  const minutes = (timeOf(local) - timeOf(utc)) / MINUTE;
  return Math.abs(minutes) <= 14 * 60 && minutes % 15 === 0 ? minutes : undefined;
}

/** With no offset if the export has only the site's clock. */
export function stampOf(time: Item['published']): string | undefined {
  const offset = offsetOf(time);
  if (offset === undefined) {
    const written = Number.isNaN(timeOf(time.utc)) ? time.local : `${time.utc}Z`;
    return /^[1-9]/.test(written) ? written.replace(' ', 'T') : undefined;
  }
  const size = new Date(Math.abs(offset) * MINUTE).toISOString().slice(11, 16);
  return `${time.local.replace(' ', 'T')}${offset < 0 ? '-' : '+'}${size}`;
}

/** The zone that best fits the newest posts. */
export function zoneOf(posts: Item[]): string | undefined {
  const samples = posts
    .map(({ published }) => ({ date: new Date(timeOf(published.utc)), offset: offsetOf(published) }))
    .filter(({ offset }) => offset !== undefined)
    .sort((a, b) => b.date.getTime() - a.date.getTime())
    .slice(0, SAMPLES);
  const [{ offset: latest } = {}] = samples;
  if (latest === undefined) return undefined;
  // These names count hours the other way round.
  const fixed = latest === 0 ? 'UTC' : `Etc/GMT${latest > 0 ? '-' : '+'}${Math.abs(latest) / 60}`;
  const inhabited = Intl.supportedValuesOf('timeZone').filter((zone) => !zone.startsWith('Antarctica/'));
  let [best, most] = [undefined as string | undefined, 0];
  for (const zone of [...(latest % 60 === 0 ? [fixed] : []), ...USUAL_ZONES, ...inhabited]) {
    const fits = samples.map(({ date, offset }) => tzOffset(zone, date) === offset);
    const count = fits[0] ? fits.filter(Boolean).length : 0;
    if (count > most) [best, most] = [zone, count];
    if (most === samples.length) break;
  }
  return best;
}
