import { CircleAlert, CircleCheck, Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';

export type Tone = 'danger' | 'warning' | 'success' | 'accent' | 'plain';

const ICONS = {
  danger: CircleAlert,
  warning: TriangleAlert,
  success: CircleCheck,
  accent: Info,
  plain: Info,
};

export function ToneIcon({ tone, label }: { tone: Tone; label?: string }): ReactNode {
  const Icon = ICONS[tone];
  return <Icon className={`toned tone-${tone}`} {...(label && { role: 'img', 'aria-label': label })} />;
}

interface NoticeProps {
  tone?: Tone;
  /** Spans the top of a page. */
  isBanner?: boolean;
  action?: ReactNode;
  children: ReactNode;
}

export function Notice({ tone = 'accent', isBanner, action, children }: NoticeProps): ReactNode {
  return (
    <div
      className={`notice tone-${tone} ${isBanner ? 'banner' : ''}`}
      role={tone === 'danger' ? 'alert' : 'status'}
    >
      <ToneIcon tone={tone} />
      <div>{children}</div>
      {action}
    </div>
  );
}

export function Badge({ tone = 'plain', children }: { tone?: Tone; children: ReactNode }): ReactNode {
  return <span className={`badge tone-${tone}`}>{children}</span>;
}
