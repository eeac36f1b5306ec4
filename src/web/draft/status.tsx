import './status.css';
import { CloudAlert, CloudCheck, CloudOff, CloudUpload, Eye, type LucideIcon, Pencil } from 'lucide-react';
import type { ReactNode } from 'react';
import { useDesign } from '../analysis/design.ts';
import { Avatar } from '../ui/avatar.tsx';
import type { Tone } from '../ui/notice.tsx';
import type { Workbench } from '../workbench/workbench.ts';
import { type DraftState, useDraft } from './live-draft.ts';

const STATUSES = {
  connecting: [CloudUpload, 'plain', 'Connecting…', 'Fetching the draft.'],
  saved: [
    CloudCheck,
    'plain',
    'Draft saved',
    'The server has stored all your edits. Review and save to make them a version.',
  ],
  saving: [CloudUpload, 'plain', 'Saving…', 'Your last edits are on their way.'],
  typing: [Pencil, 'plain', 'Not applied', 'What you have typed in the panel is not in the draft yet.'],
  offline: [CloudOff, 'warning', 'Offline', "The server has all your edits, but you do not see others'."],
  unsent: [CloudOff, 'warning', 'Not saved', 'Your last edits will be sent when the connection is back.'],
  refused: [CloudAlert, 'danger', 'Not saved', 'The server did not take your last edits.'],
  reading: [Eye, 'plain', 'Read-only', 'You see edits as they are made, and cannot make any.'],
} satisfies Record<string, [LucideIcon, Tone, label: string, meaning: string]>;

export function statusOf({
  isLoaded,
  isLive,
  isRefused,
  changes,
  canWrite,
}: DraftState): keyof typeof STATUSES {
  if (!isLoaded) return 'connecting';
  if (isRefused || (changes !== 'stored' && !canWrite)) return 'refused';
  if (changes !== 'stored') return isLive ? 'saving' : 'unsent';
  if (!isLive) return 'offline';
  return canWrite ? 'saved' : 'reading';
}

export function DraftStatus({ workbench: { draft, design } }: { workbench: Workbench }): ReactNode {
  const status = useDraft(draft, statusOf);
  const isTyping =
    useDesign(design, ({ held }) => held > 0) && ['saved', 'saving', 'offline'].includes(status);
  const [Icon, tone, label, meaning] = STATUSES[isTyping ? 'typing' : status];
  return (
    <span className={`draft-status toned tone-${tone}`} title={meaning}>
      <Icon />
      {label}
    </span>
  );
}

const MOST_FACES = 5;

/** Pressing a face goes to what that person has selected. */
export function Teammates({ workbench: { draft, design } }: { workbench: Workbench }): ReactNode {
  const people = [
    ...new Map(useDraft(draft, ({ peers }) => peers).map((peer) => [peer.userId, peer])).values(),
  ];
  if (people.length === 0) return null;
  return (
    <ul className="teammates" aria-label="Also here">
      {people.slice(0, MOST_FACES).map(({ userId, name, selected }) => (
        <li key={userId}>
          <button
            type="button"
            aria-label={name}
            title={selected ? `${name}, at ${selected}` : name}
            onClick={() => selected && design.select(selected)}
          >
            <Avatar userId={userId} name={name} />
          </button>
        </li>
      ))}
      {people.length > MOST_FACES && <li className="hint">+{people.length - MOST_FACES}</li>}
    </ul>
  );
}
