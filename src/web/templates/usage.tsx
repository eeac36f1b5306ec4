import type { ReactNode } from 'react';
import { Section } from '../ui/section.tsx';
import { type Day, DownloadsChart } from './downloads-chart.tsx';
import { useRegistry } from './registry.ts';
import type { Template } from './template.ts';
import { Waiting } from './waiting.tsx';

interface Analytics {
  downloads: { total: number; month: number; week: number; daily: Day[] };
  generations: {
    total: number;
    failed: number;
    successRate: number | null;
    averageDurationMs: number | null;
  };
  activeProjects: number;
  users: { new: number; returning: number };
  trend: { direction: 'up' | 'down' | 'flat'; percent: number | null };
  rank: number;
}

const DIRECTIONS = { up: 'Up', down: 'Down', flat: 'Flat' };

export function Usage({ template }: { template: Template }): ReactNode {
  const { data, error, refetch } = useRegistry<Analytics>(`/${template.name}/analytics`);
  if (!data) return <Waiting error={error} retry={refetch} />;
  const { downloads, generations, activeProjects, users, trend, rank } = data;
  const { successRate, averageDurationMs } = generations;
  return (
    <>
      <Section title="Downloads" about="Of all versions. Days are in UTC.">
        <dl className="figures">
          <Figure name="In all" value={downloads.total} note={`Rank ${rank} by downloads`} />
          <Figure name="Last 30 days" value={downloads.month} />
          <Figure name="Last 7 days" value={downloads.week} />
          <Figure
            name="Trend"
            value={`${DIRECTIONS[trend.direction]}${trend.percent ? ` ${Math.abs(trend.percent)}%` : ''}`}
            note="On the 7 days before"
          />
        </dl>
        <DownloadsChart days={downloads.daily} />
      </Section>
      <Section title="Projects and people">
        <dl className="figures">
          <Figure
            name="Generations"
            value={generations.total}
            note={[
              successRate !== null &&
                `${Math.floor((100 * (generations.total - generations.failed)) / generations.total)}% succeeded`,
              averageDurationMs !== null && `in ${averageDurationMs.toLocaleString('en')} ms on average`,
            ]
              .filter(Boolean)
              .join(', ')}
          />
          <Figure name="Active projects" value={activeProjects} note="Made or upgraded in the last 90 days" />
          <Figure name="New users" value={users.new} note="In the last 30 days, for the first time" />
          <Figure
            name="Returning users"
            value={users.returning}
            note="In the last 30 days, and not for the first time"
          />
        </dl>
      </Section>
    </>
  );
}

function Figure({ name, value, note }: { name: string; value: number | string; note?: string }): ReactNode {
  return (
    <div className="card padded">
      <dt className="muted">{name}</dt>
      <dd className="figure">{value.toLocaleString('en')}</dd>
      {note && <dd className="hint">{note}</dd>}
    </div>
  );
}
