import { Play } from 'lucide-react';
import { Fragment, type ReactNode, useState } from 'react';
import type { Definitions } from '../../engine/language/definitions.ts';
import { topOf } from '../../engine/model/coordinates.ts';
import type { OpenSchema } from '../schema/schema.ts';
import { Button } from '../ui/button.tsx';
import { Badge, Notice } from '../ui/notice.tsx';
import { SearchInput } from '../ui/search-input.tsx';
import { useFirst } from '../ui/table.tsx';
import { ACTIONS, correct, removeCorrection } from './correction.tsx';
import type { PlannedField, Sandbox } from './sandbox.ts';

interface PlanProps {
  schema: OpenSchema;
  plan: Sandbox['plan'];
  definitions: Definitions | undefined;
  onTry(coordinate: string): void;
}

export function Plan({ schema, plan, definitions, onTry }: PlanProps): ReactNode {
  const [filter, setFilter] = useState('');
  const matches = (name: string): boolean => name.toLowerCase().includes(filter.trim().toLowerCase());
  const [fields, moreFields] = useFirst(plan.fields.filter(({ coordinate }) => matches(coordinate)));
  const [entities, moreEntities] = useFirst(plan.entities.filter(({ name }) => matches(name)));
  const undo = (coordinate: string): ReactNode =>
    schema.canEdit && (
      <Button isSmall onClick={() => removeCorrection(schema.id, coordinate)}>
        Remove correction
      </Button>
    );
  return (
    <aside className="side" aria-label="The plan">
      <div className="side-head">
        <SearchInput label="Filter what was inferred" className="grow" onText={setFilter} />
      </div>
      <div className="scroll side-list">
        {plan.corrections.map(
          ({ coordinate, problem }) =>
            problem && (
              <Notice key={coordinate} tone="warning">
                The correction of {coordinate} is set aside. {problem} {undo(coordinate)}
              </Notice>
            ),
        )}
        {[...Map.groupBy(fields, ({ coordinate }) => topOf(coordinate))].map(([root, own]) => (
          <section key={root}>
            <h2 className="eyebrow">{root}</h2>
            {own.map((field) => (
              <Planned
                key={field.coordinate}
                name={field.coordinate.slice(root.length + 1)}
                meaning={describe(field)}
                facts={field.arguments.map(({ path, meaning }) => [path, meaning ?? 'no effect'])}
                badge={
                  field.corrected ? (
                    <Badge tone="accent">Corrected</Badge>
                  ) : (
                    !field.understood && <Badge tone="warning">Not understood</Badge>
                  )
                }
              >
                <div className="row wrap">
                  <Button isSmall icon={Play} onClick={() => onTry(field.coordinate)}>
                    Try it
                  </Button>
                  {schema.canEdit && (
                    <Button
                      isSmall
                      onClick={() => correct(schema.id, field, definitions?.get(root), plan.entities)}
                    >
                      Correct…
                    </Button>
                  )}
                  {field.corrected && undo(field.coordinate)}
                </div>
              </Planned>
            ))}
          </section>
        ))}
        {moreFields}
        {entities.length > 0 && <h2 className="eyebrow">Stored types</h2>}
        {entities.map(({ name, fields: own }) => (
          <Planned key={name} name={name} facts={own.map((field) => [field.name, field.meaning])} />
        ))}
        {moreEntities}
        {fields.length + entities.length === 0 && (
          <p className="muted side-link">Nothing has that in its name.</p>
        )}
      </div>
    </aside>
  );
}

function describe({ action, entity, field }: PlannedField): string {
  return [ACTIONS[action], entity && (field ? `${entity}.${field}` : entity)].filter(Boolean).join(' ');
}

function Planned({
  name,
  meaning,
  badge,
  facts,
  children,
}: {
  name: string;
  meaning?: string;
  badge?: ReactNode;
  facts: string[][];
  children?: ReactNode;
}): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <details className="planned" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary className="side-link tall">
        <span className="row">
          <code className="grow truncate">{name}</code> {badge}
        </span>
        {meaning && <span className="hint truncate">{meaning}</span>}
      </summary>
      {isOpen && (
        <div className="stack tight">
          {facts.length > 0 && (
            <dl className="facts">
              {facts.map(([term, fact]) => (
                <Fragment key={term}>
                  <dt className="mono">{term}</dt>
                  <dd>{fact}</dd>
                </Fragment>
              ))}
            </dl>
          )}
          {children}
        </div>
      )}
    </details>
  );
}
