import { type PointerEvent, type ReactNode, useState } from 'react';
import { KINDS, KindMark } from '../analysis/kinds.tsx';
import { trackDrag } from '../ui/drag.ts';
import { TYPE_KINDS, type TypeKind } from '../workbench/adding.tsx';
import type { Camera } from './camera.ts';
import { CARD_WIDTH, HEADER_HEIGHT, type Point } from './cards.ts';

/** A kind is dragged to where its type should stand, or pressed to have a place found. */
export function Palette({
  camera,
  onAdd,
}: {
  camera: Camera;
  onAdd(kind: TypeKind, at?: Point): void;
}): ReactNode {
  const [ghost, setGhost] = useState<{ kind: TypeKind; left: number; top: number }>();
  const drag = (press: PointerEvent, kind: TypeKind): void =>
    trackDrag(press, {
      move: ({ clientX, clientY }) => setGhost({ kind, left: clientX, top: clientY }),
      end(release) {
        setGhost(undefined);
        const isOnPalette = release?.target instanceof Element && release.target.closest('.palette');
        const point = release && !isOnPalette ? camera.pointUnder(release) : undefined;
        if (point?.isInside) onAdd(kind, { x: point.x - CARD_WIDTH / 2, y: point.y - HEADER_HEIGHT / 2 });
      },
    });
  return (
    <fieldset className="palette floating" aria-label="Add a type">
      <span className="eyebrow" aria-hidden>
        Add
      </span>
      {TYPE_KINDS.map((kind) => (
        <button
          key={kind}
          type="button"
          className="button quiet icon"
          aria-label={`New ${KINDS[kind].label.toLowerCase()}`}
          data-label={KINDS[kind].label}
          onPointerDown={(press) => drag(press, kind)}
          onClick={() => onAdd(kind)}
        >
          <KindMark of={{ kind }} />
        </button>
      ))}
      {ghost && (
        <div className="ghost row" style={{ left: ghost.left, top: ghost.top }}>
          <KindMark of={ghost} /> New {KINDS[ghost.kind].label.toLowerCase()}
        </div>
      )}
    </fieldset>
  );
}
