import { type ReactNode, useState } from 'react';
import { Button } from './button.tsx';

export interface Paged<Row> {
  rows: Row[];
  loadMore?: (() => unknown) | undefined;
}

interface TableProps<Row> extends Paged<Row> {
  keyOf(row: Row): string | number;
  /** Cells by heading. */
  columns: Record<string, (row: Row) => ReactNode>;
  actions?: (row: Row) => ReactNode;
  /** Shown in place of a table with no rows. */
  empty?: string;
}

export function Table<Row>({ rows, loadMore, keyOf, columns, actions, empty }: TableProps<Row>): ReactNode {
  if (rows.length === 0) return empty && <p className="card padded muted">{empty}</p>;
  return (
    <>
      <div className="card table">
        <table>
          <thead>
            <tr>
              {Object.keys(columns).map((heading) => (
                <th key={heading}>{heading}</th>
              ))}
              {actions && (
                <th>
                  <span className="unseen">Actions</span>
                </th>
              )}
            </tr>
          </thead>
          <tbody>
            {rows.map((row) => (
              <tr key={keyOf(row)}>
                {Object.entries(columns).map(([heading, cell]) => (
                  <td key={heading}>{cell(row)}</td>
                ))}
                {actions && (
                  <td className="actions">
                    <div className="row end">{actions(row)}</div>
                  </td>
                )}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <More loadMore={loadMore} />
    </>
  );
}

export function More({ loadMore }: Pick<Paged<unknown>, 'loadMore'>): ReactNode {
  return (
    loadMore && (
      <Button look="quiet" onClick={loadMore}>
        Show more
      </Button>
    )
  );
}

const PAGE = 100;

/** Shows a long list a page at a time. */
export function useFirst<Item>(items: readonly Item[]): [Item[], ReactNode] {
  const [shown, setShown] = useState(PAGE);
  return [
    items.slice(0, shown),
    items.length > shown && <More key="more" loadMore={() => setShown(shown + PAGE)} />,
  ];
}
