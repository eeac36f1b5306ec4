import type { ReactNode } from 'react';
import { Table } from '../ui/table.tsx';
import { count } from '../ui/words.ts';

export interface Day {
  date: string;
  count: number;
}

/** The registry counts days in UTC. */
const DAY_NAME = new Intl.DateTimeFormat('en', { month: 'short', day: 'numeric', timeZone: 'UTC' });
const dateOf = (day: Day | undefined): string => (day ? DAY_NAME.format(new Date(day.date)) : '');

const percent = (share: number): string => `${100 * share}%`;

/** A round number whose half is whole too. */
function ceilingOver(most: number): number {
  const step = Math.max(2, 10 ** Math.floor(Math.log10(most || 1)));
  return Math.max(step, Math.ceil(most / step) * step);
}

function describe(days: Day[], most: number): string {
  const period = `Downloads per day, ${dateOf(days[0])} to ${dateOf(days.at(-1))}`;
  if (most === 0) return `${period}: none.`;
  const total = days.reduce((sum, day) => sum + day.count, 0);
  return `${period}: ${total} in all, and most on ${dateOf(days.findLast((day) => day.count === most))}, with ${most}.`;
}

/** Placed in percentages and not scaled, so that its text has one size at every width. */
export function DownloadsChart({ days }: { days: Day[] }): ReactNode {
  const most = Math.max(0, ...days.map((day) => day.count));
  const ceiling = ceilingOver(most);
  const slot = 1 / days.length;
  return (
    <>
      <div className="card downloads-chart">
        <svg role="img" aria-label={describe(days, most)}>
          {[0, 0.5, 1].map((share) => (
            <g key={share}>
              <line x2="100%" y1={percent(1 - share)} y2={percent(1 - share)} />
              <text x={-8} y={percent(1 - share)} dy={4} textAnchor="end">
                {(ceiling * share).toLocaleString('en', { notation: 'compact' })}
              </text>
            </g>
          ))}
          {days.map((day, index) => (
            <g key={day.date} className="day">
              <title>{`${dateOf(day)}: ${count(day.count, 'download')}`}</title>
              <rect className="slot" x={percent(index * slot)} width={percent(slot)} height="100%" />
              <rect
                className="bar"
                x={percent((index + 0.15) * slot)}
                y={percent(1 - day.count / ceiling)}
                width={percent(0.7 * slot)}
                height={percent(day.count / ceiling)}
                rx={2}
              />
              {(days.length - 1 - index) % 7 === 0 && (
                <text x={percent((index + 0.5) * slot)} y="100%" dy={18} textAnchor="middle">
                  {dateOf(day)}
                </text>
              )}
            </g>
          ))}
          {most === 0 && (
            <text x="50%" y="28%" textAnchor="middle">
              No downloads in these days
            </text>
          )}
        </svg>
      </div>
      <details>
        <summary>Show as a table</summary>
        <Table
          rows={days.toReversed()}
          keyOf={({ date }) => date}
          columns={{ Day: dateOf, Downloads: (day) => day.count.toLocaleString('en') }}
        />
      </details>
    </>
  );
}
