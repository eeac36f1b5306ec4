import { Star } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Stability } from '../../engine/template/versions.ts';
import { Badge, type Tone } from '../ui/notice.tsx';
import { sentenceCase } from '../ui/words.ts';
import type { Listed } from './template.ts';

export const STABILITY_TONES: Record<Stability, Tone> = {
  stable: 'success',
  beta: 'accent',
  experimental: 'warning',
  deprecated: 'danger',
};

export const RATINGS = [1, 2, 3, 4, 5];

export function StabilityBadge({ stability }: { stability: Stability }): ReactNode {
  return <Badge tone={STABILITY_TONES[stability]}>{sentenceCase(stability)}</Badge>;
}

export function Badges({ template }: { template: Listed }): ReactNode {
  return (
    <>
      <StabilityBadge stability={template.stability} />
      {template.builtIn && <Badge>Built in</Badge>}
      {template.projectId && <Badge tone="accent">Private</Badge>}
    </>
  );
}

export function Rating({ value }: { value: number }): ReactNode {
  return (
    <span className="rating" role="img" aria-label={`Rated ${value} out of 5`}>
      {RATINGS.map((step) => (
        <Star key={step} className={step <= Math.round(value) ? 'filled' : ''} />
      ))}
    </span>
  );
}
