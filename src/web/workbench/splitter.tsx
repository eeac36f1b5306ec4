import type { KeyboardEvent, PointerEvent, ReactNode } from 'react';
import { trackDrag } from '../ui/drag.ts';

const LEAST = 20;
const MOST = 80;
const STEP = 4;

/** `share` is the percentage of its parent's width that lies to its left. */
export function Splitter({ share, onChange }: { share: number; onChange(share: number): void }): ReactNode {
  const set = (wanted: number): void =>
    onChange(Math.round(Math.max(LEAST, Math.min(MOST, wanted)) * 10) / 10);
  const drag = (press: PointerEvent<HTMLElement>): void => {
    const { left, width } = (press.currentTarget.parentElement as HTMLElement).getBoundingClientRect();
    press.preventDefault();
    trackDrag(press, { move: ({ clientX }) => set(((clientX - left) / width) * 100), end: () => undefined });
  };
  const nudge = ({ key }: KeyboardEvent): void =>
    set(share + ({ ArrowLeft: -STEP, ArrowRight: STEP }[key] ?? 0));
  return (
    <hr
      className="splitter"
      tabIndex={0}
      aria-label="Width of the text"
      aria-orientation="vertical"
      aria-valuenow={share}
      aria-valuemin={LEAST}
      aria-valuemax={MOST}
      onPointerDown={drag}
      onKeyDown={nudge}
    />
  );
}
