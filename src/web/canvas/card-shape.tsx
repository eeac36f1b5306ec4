import { memo, type ReactNode } from 'react';
import { lookOf } from '../analysis/kinds.tsx';
import { CARD_WIDTH, type Card, HEADER_HEIGHT, ROW_HEIGHT, type Row, rowTop } from './cards.ts';

export type Detail = 'full' | 'name' | 'none';

interface CardShapeProps {
  card: Card;
  x: number;
  y: number;
  detail: Detail;
  /** The selected coordinate, if it is this type or in it. */
  selected?: string | undefined;
  hasError?: boolean;
}

const INSET = 11;
/** The text is monospaced, so it is cut to length without being measured. */
const ROW_LETTERS = 31;
const TITLE_LETTERS = 27;

/** It is styled by attributes alone, so that an export needs no style sheet. */
export const CardShape = memo(function CardShape({
  card,
  x,
  y,
  detail,
  selected,
  hasError,
}: CardShapeProps): ReactNode {
  const { name, type, rows, fold, height } = card;
  const { label, colour } = lookOf(type);
  const outline = selected ? 'var(--accent)' : hasError ? 'var(--danger)' : 'var(--border-strong)';
  const kind = type.rootOf && label === name ? 'root' : label.toLowerCase();
  return (
    <g data-card={name} transform={`translate(${x} ${y})`}>
      <rect width={CARD_WIDTH} height={height} rx={8} fill="var(--raised)" />
      {detail === 'full' ? (
        <>
          <path
            d={
              rows.length > 0
                ? `M0 ${HEADER_HEIGHT}V8q0-8 8-8h${CARD_WIDTH - 16}q8 0 8 8v${HEADER_HEIGHT - 8}z`
                : undefined
            }
            fill={colour}
            opacity={0.09}
          />
          <text x={INSET} y={20.5} fontSize={12.5} fontWeight={650} fill={colour}>
            {name.length > TITLE_LETTERS && <title>{name}</title>}
            {shorten(name, TITLE_LETTERS + 1)}
          </text>
          {name.length + kind.length < TITLE_LETTERS + 1 && (
            <text x={CARD_WIDTH - INSET} y={20} fontSize={10} textAnchor="end" fill="var(--muted)">
              {kind}
            </text>
          )}
          {rows.map((row, index) => (
            <RowShape
              // biome-ignore lint/suspicious/noArrayIndexKey: a schema with errors can have a name twice
              key={index}
              row={row}
              index={index}
              isSelected={row.coordinate === selected && selected !== name}
            />
          ))}
          {fold && (
            <g data-fold transform={`translate(0 ${rowTop(rows.length)})`}>
              <rect
                x={4}
                width={CARD_WIDTH - 8}
                height={ROW_HEIGHT}
                rx={4}
                fill="var(--accent-wash)"
                opacity={0}
              />
              <text x={INSET} y={14.5} fill="var(--accent)">
                {fold.hiddenRows > 0 ? `and ${fold.hiddenRows} more` : 'show fewer'}
              </text>
            </g>
          )}
        </>
      ) : (
        <rect
          width={CARD_WIDTH}
          height={height}
          rx={8}
          fill={colour}
          opacity={detail === 'name' ? 0.1 : 0.4}
        />
      )}
      {detail === 'name' && (
        <text x={INSET} y={24} fontSize={22} fontWeight={650} fill={colour}>
          {shorten(name, 16)}
        </text>
      )}
      <rect
        width={CARD_WIDTH}
        height={height}
        rx={8}
        fill="none"
        stroke={outline}
        strokeWidth={selected || hasError ? 2 : 1}
      />
    </g>
  );
});

function RowShape({ row, index, isSelected }: { row: Row; index: number; isSelected: boolean }): ReactNode {
  const name = row.name + (row.hasArguments ? '()' : '');
  const isCut = name.length + row.type.length >= ROW_LETTERS;
  const type = shorten(row.type, Math.max(12, ROW_LETTERS - 1 - name.length));
  return (
    <g data-row={row.coordinate} transform={`translate(0 ${rowTop(index)})`}>
      {isCut && <title>{row.type ? `${name}: ${row.type}` : name}</title>}
      <rect
        x={4}
        width={CARD_WIDTH - 8}
        height={ROW_HEIGHT}
        rx={4}
        fill="var(--accent-wash)"
        opacity={Number(isSelected)}
      />
      <text
        x={INSET}
        y={14.5}
        fill={row.isDeprecated ? 'var(--muted)' : 'var(--text)'}
        textDecoration={row.isDeprecated ? 'line-through' : undefined}
      >
        {shorten(name, ROW_LETTERS - 1 - type.length)}
      </text>
      <text x={CARD_WIDTH - INSET} y={14.5} textAnchor="end" fill="var(--muted)">
        {type}
      </text>
    </g>
  );
}

function shorten(text: string, letters: number): string {
  return text.length > letters ? `${text.slice(0, letters - 1)}…` : text;
}
