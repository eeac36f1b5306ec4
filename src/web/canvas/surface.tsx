import { type PointerEvent, type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import { useStore } from 'zustand';
import { topOf } from '../../engine/model/coordinates.ts';
import { useDesign } from '../analysis/design.ts';
import { useDraft } from '../draft/live-draft.ts';
import { colourOf } from '../ui/avatar.tsx';
import { trackDrag } from '../ui/drag.ts';
import { perform } from '../ui/menu.tsx';
import { connect } from '../workbench/adding.tsx';
import type { Workbench } from '../workbench/workbench.ts';
import type { Picture } from './board.ts';
import { READABLE_ZOOM } from './camera.ts';
import { type Box, HEADER_HEIGHT, overlaps, type PlacedCard, type Point } from './cards.ts';
import { Scene } from './scene.tsx';

/** The view is rounded outwards to this many pixels, so that most steps of a pan draw nothing anew. */
const VIEW_STEP = 200;
const NAMED_ZOOM = 0.16;
const GRID = 32;

/** The cards and their edges, and what a pointer does to them. */
export function Surface({ workbench }: { workbench: Workbench }): ReactNode {
  const { design, board, camera } = workbench;
  const svg = useRef<SVGSVGElement>(null);
  const { cards: settled, edges, focus } = useStore(board.store);
  const { transform } = useStore(camera.store);
  const selected = useDesign(design, ({ selection }) => selection.coordinate);
  const diagnostics = useDesign(design, (state) => state.diagnostics);
  const canEdit = useDesign(design, ({ isReadOnly, parses }) => !isReadOnly && parses);
  const isMovable = !useDesign(design, ({ isReadOnly }) => isReadOnly) && !focus;
  const [moving, setMoving] = useState<PlacedCard>();
  const [wire, setWire] = useState<{ from: PlacedCard; to: Point }>();
  const [hovered, setHovered] = useState<string>();
  useEffect(() => camera.attach(svg.current as SVGSVGElement), [camera]);

  const cards = useMemo(
    () => (moving ? new Map(settled).set(moving.card.name, moving) : settled),
    [settled, moving],
  );
  const faulty = useMemo(
    () =>
      new Set(
        diagnostics
          ?.filter(({ severity }) => severity === 'ERROR')
          .map(({ coordinate }) => topOf(coordinate ?? '')),
      ),
    [diagnostics],
  );
  const view = useRoundedView(camera.view, VIEW_STEP / transform.k);
  const cardAt = (point: Point): PlacedCard | undefined =>
    [...cards.values()].find((card) => overlaps(card, { ...point, width: 0, height: 0 }));

  const press = (event: PointerEvent): void => {
    const target = event.target as Element;
    const card = cards.get(nameAt(target) ?? '');
    if (!card || event.button !== 0) return;
    const { name } = card.card;
    const grip = camera.pointUnder(event);
    if (target.closest('.handle')) {
      trackDrag(event, {
        move: (pointer) => setWire({ from: card, to: camera.pointUnder(pointer) }),
        end(release) {
          setWire(undefined);
          const other = release && cardAt(camera.pointUnder(release));
          if (other) perform({ run: () => connect(design, name, other.card.name) });
        },
      });
      return;
    }
    if (target.closest('[data-fold]')) board.toggleFold(name);
    design.select(target.closest<SVGElement>('[data-row]')?.dataset.row ?? name, 'canvas');
    const placeAt = ({ x, y }: Point): PlacedCard => ({
      ...card,
      x: card.x + x - grip.x,
      y: card.y + y - grip.y,
    });
    if (!isMovable) return;
    trackDrag(event, {
      move: (pointer) => setMoving(placeAt(camera.pointUnder(pointer))),
      end(release) {
        if (release) board.move(name, placeAt(camera.pointUnder(release)));
        setMoving(undefined);
      },
    });
  };

  const handled = new Set([hovered, topOf(selected ?? '')].flatMap((name) => cards.get(name ?? '') ?? []));
  const aimedAt = wire && cardAt(wire.to);
  const spacing = GRID * transform.k;
  return (
    <svg
      ref={svg}
      aria-hidden="true"
      className={transform.k >= READABLE_ZOOM ? 'dotted' : ''}
      style={{
        backgroundSize: `${spacing}px ${spacing}px`,
        backgroundPosition: `${transform.x}px ${transform.y}px`,
      }}
      onPointerDown={press}
      onPointerOver={({ target }) => setHovered(nameAt(target as Element))}
      onPointerLeave={() => setHovered(undefined)}
      onClick={({ target }) => target === svg.current && !wire && design.select(null)}
      onDoubleClick={({ target }) => board.setFocus(nameAt(target as Element))}
    >
      <g transform={String(transform)} data-grip={isMovable ? '' : undefined}>
        <Scene
          cards={cards}
          edges={edges}
          view={view}
          detail={transform.k >= READABLE_ZOOM * 0.8 ? 'full' : transform.k >= NAMED_ZOOM ? 'name' : 'none'}
          selected={selected}
          faulty={faulty}
        />
        <PeerMarks workbench={workbench} cards={cards} />
        {aimedAt && <Ring around={aimedAt} colour="var(--accent)" />}
        {wire && (
          <path
            className="wire"
            d={`M${wire.from.x + wire.from.width} ${wire.from.y + HEADER_HEIGHT / 2}L${wire.to.x} ${wire.to.y}`}
          />
        )}
        {canEdit &&
          [...handled]
            .filter(({ card }) => card.type.kind !== 'SCALAR' && card.type.kind !== 'ENUM')
            .map(({ card, x, y, width }) => (
              <g
                key={card.name}
                className="handle"
                data-grip
                data-handle={card.name}
                transform={`translate(${x + width + 3} ${y + HEADER_HEIGHT / 2}) scale(${Math.max(1, 0.9 / transform.k)})`}
              >
                <title>Drag to another type to add a field</title>
                <circle r={8} />
                <path d="M-4 0h8M0 -4v8" />
              </g>
            ))}
      </g>
    </svg>
  );
}

function nameAt(target: Element): string | undefined {
  const { card, handle } = target.closest<SVGElement>('[data-card], [data-handle]')?.dataset ?? {};
  return card ?? handle;
}

function useRoundedView(view: Box, size: number): Box {
  // A power of two, so that zooming does not change it at every step either.
  const step = 2 ** Math.floor(Math.log2(size));
  const [x, y] = [Math.floor(view.x / step) * step, Math.floor(view.y / step) * step];
  const [width, height] = [
    (Math.ceil(view.width / step) + 1) * step,
    (Math.ceil(view.height / step) + 1) * step,
  ];
  return useMemo(() => ({ x, y, width, height }), [x, y, width, height]);
}

function Ring({ around: { x, y, width, height }, colour }: { around: Box; colour: string }): ReactNode {
  return (
    <rect
      x={x - 4}
      y={y - 4}
      width={width + 8}
      height={height + 8}
      rx={11}
      fill="none"
      stroke={colour}
      strokeWidth={2}
    />
  );
}

function PeerMarks({ workbench, cards }: { workbench: Workbench; cards: Picture['cards'] }): ReactNode {
  const peers = useDraft(workbench.draft, (state) => state.peers);
  return [...Map.groupBy(peers, ({ selected }) => cards.get(topOf(selected ?? '')))].map(([card, here]) => {
    const colour = colourOf(here[0]?.userId ?? '');
    return (
      card && (
        <g key={card.card.name}>
          <Ring around={card} colour={colour} />
          <text x={card.x + 4} y={card.y - 9} fill={colour} fontSize={12} fontWeight={600}>
            {[...new Set(here.map(({ name }) => name))].join(', ')}
          </text>
        </g>
      )
    );
  });
}
