import type { ReactNode } from 'react';

const RELATIVE = new Intl.RelativeTimeFormat('en', { numeric: 'auto' });
const UNITS = [
  ['day', 86_400_000],
  ['hour', 3_600_000],
  ['minute', 60_000],
] as const;
const MOST_DAYS = 14;

/** A time that is near is given from now, and any other as a date in the browser's own locale. */
export function Time({ at, isExact }: { at: string; isExact?: boolean }): ReactNode {
  const date = new Date(at);
  return (
    <time dateTime={at} title={date.toLocaleString()}>
      {isExact ? date.toLocaleString() : describe(date)}
    </time>
  );
}

function describe(date: Date): string {
  const distance = date.getTime() - Date.now();
  const [unit, length = 0] = UNITS.find(([, size]) => Math.abs(distance) >= size) ?? [];
  if (!unit) return 'just now';
  const amount = Math.round(distance / length);
  if (unit === 'day' && Math.abs(amount) > MOST_DAYS)
    return date.toLocaleDateString(undefined, { dateStyle: 'medium' });
  return RELATIVE.format(amount, unit);
}
