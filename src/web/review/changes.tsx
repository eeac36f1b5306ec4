import './review.css';
import type { ReactNode } from 'react';
import { graphql, type ResultOf } from '../api/graphql.ts';
import { Badge } from '../ui/notice.tsx';
import { useFirst } from '../ui/table.tsx';
import { sentenceCase } from '../ui/words.ts';

export const CHANGE = graphql(
  `fragment Change on Change { kind level coordinate renamedTo message witness affectedOperations }`,
);

export type Change = ResultOf<typeof CHANGE>;

const TONES = { BREAKING: 'danger', DANGEROUS: 'warning', SAFE: 'success' } as const;

export function ChangeCounts({ changes }: { changes: readonly Change[] }): ReactNode {
  return Object.entries(TONES).map(([level, tone]) => {
    const amount = changes.filter((change) => change.level === level).length;
    return (
      amount > 0 && (
        <Badge key={level} tone={tone}>
          {amount.toLocaleString('en')} {level.toLowerCase()}
        </Badge>
      )
    );
  });
}

export function Changes({ changes }: { changes: readonly Change[] }): ReactNode {
  const [first, more] = useFirst(changes);
  if (changes.length === 0)
    return (
      <p className="card padded muted">The API is the same. At most its comments, order or layout differ.</p>
    );
  return (
    <>
      <ul className="card list" aria-label="Changes">
        {first.map(({ kind, level, coordinate, message, witness, affectedOperations }) => (
          <li key={kind + coordinate + message} className="change">
            <Badge tone={TONES[level]}>{sentenceCase(level)}</Badge>
            <div className="stack tight">
              <p>{message}</p>
              {witness && (
                <>
                  <p className="hint">This was a valid operation, and is not any more:</p>
                  <pre>{witness.replace(/\n\s*/g, ' ')}</pre>
                </>
              )}
              {affectedOperations && (
                <p className="hint">
                  {affectedOperations.length > 0
                    ? `Affects ${affectedOperations.join(', ')}.`
                    : 'No known operation uses it.'}
                </p>
              )}
            </div>
          </li>
        ))}
      </ul>
      {more}
    </>
  );
}
