import { memo, type ReactNode } from 'react';
import { topOf } from '../../engine/model/coordinates.ts';
import type { Picture } from './board.ts';
import { CardShape, type Detail } from './card-shape.tsx';
import {
  type Box,
  boundsOf,
  type Edge,
  HEADER_HEIGHT,
  overlaps,
  type PlacedCard,
  ROW_HEIGHT,
  rowTop,
} from './cards.ts';

interface SceneProps extends Picture {
  /** Nothing outside it is drawn. */
  view: Box;
  detail: Detail;
  selected?: string | null;
  faulty?: ReadonlySet<string>;
}

/** With more than this, lines that merely pass through would hide the cards. */
const MOST_PASSING_EDGES = 300;
/** More than this would run together into a band. */
const MOST_BOLD_EDGES = 80;
const NEAR = 900;
const DASHES = { field: undefined, argument: '5 4', implements: '1.5 4' };

export const Scene = memo(function Scene({
  cards,
  edges,
  view,
  detail,
  selected,
  faulty,
}: SceneProps): ReactNode {
  const chosen = selected ? topOf(selected) : undefined;
  const visible = [...cards.values()].filter((placed) => overlaps(placed, view));
  const isCrowded = edges.length > MOST_PASSING_EDGES;
  const lines = { plain: [] as Edge[], chosen: [] as Edge[] };
  for (const edge of edges) {
    const [from, to] = [cards.get(edge.from), cards.get(edge.to)] as [PlacedCard, PlacedCard];
    const isChosen = edge.from === chosen || edge.to === chosen;
    if (isCrowded && !isChosen && (detail !== 'full' || Math.hypot(from.x - to.x, from.y - to.y) > NEAR))
      continue;
    if (overlaps(boundsOf([from, to]), view)) lines[isChosen ? 'chosen' : 'plain'].push(edge);
  }
  return (
    <g
      fontFamily="'JetBrains Mono Variable', 'JetBrains Mono', Menlo, Consolas, 'DejaVu Sans Mono', monospace"
      fontSize={11.5}
    >
      <Lines edges={lines.plain} cards={cards} colour="var(--edge)" />
      <Lines edges={lines.chosen} cards={cards} colour="var(--accent)" />
      {visible.map(({ card, x, y }) => (
        <CardShape
          key={card.name}
          card={card}
          x={x}
          y={y}
          detail={detail}
          selected={card.name === chosen ? selected?.replace(/\(.*/, '') : undefined}
          hasError={faulty?.has(card.name)}
        />
      ))}
    </g>
  );
});

/** One path for each kind of edge, however many there are. */
function Lines({ edges, cards, colour }: Picture & { colour: string }): ReactNode {
  const routes = edges.map((edge) => ({ kind: edge.kind, ...routeOf(edge, cards) }));
  return (
    <g
      fill="none"
      stroke={colour}
      strokeWidth={routes.length > MOST_BOLD_EDGES ? 0.5 : 1.25}
      strokeLinecap="round"
      strokeLinejoin="round"
    >
      {[...Map.groupBy(routes, ({ kind }) => kind)].map(([kind, same]) => (
        <path
          key={kind}
          data-edges={kind}
          d={same.map(({ curve }) => curve).join('')}
          strokeDasharray={DASHES[kind]}
        />
      ))}
      {routes.length > 0 && (
        <path d={[...new Set(routes.map(({ arrow }) => arrow))].join('')} fill={colour} />
      )}
    </g>
  );
}

/** From a row to the nearer side of the other card's header. Cards in one column are joined round their right sides. */
function routeOf({ from, to, row }: Edge, cards: Picture['cards']): { curve: string; arrow: string } {
  const [source, target] = [cards.get(from), cards.get(to)] as [PlacedCard, PlacedCard];
  const leaves = target.x + target.width < source.x - 16 ? -1 : 1;
  const enters = target.x > source.x + source.width + 16 ? -1 : 1;
  const [x1, x2] = [
    source.x + (leaves > 0 ? source.width : 0),
    target.x + (enters > 0 ? target.width : 0) + enters * 7,
  ];
  const [y1, y2] = [
    source.y + (row < 0 ? HEADER_HEIGHT / 2 : rowTop(row) + ROW_HEIGHT / 2),
    target.y + HEADER_HEIGHT / 2,
  ];
  const bend = Math.round(
    leaves === enters ? Math.min(56, 22 + Math.abs(y2 - y1) / 10) : Math.max(30, Math.abs(x2 - x1) / 2),
  );
  return {
    curve: `M${x1} ${y1}C${x1 + leaves * bend} ${y1} ${x2 + enters * bend} ${y2} ${x2} ${y2}`,
    arrow: `M${x2} ${y2 - 2.5}v5l${-enters * 5} -2.5z`,
  };
}
