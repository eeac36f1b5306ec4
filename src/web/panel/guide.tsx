import { Play, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { rootOf } from '../../engine/language/definitions.ts';
import { useDesign } from '../analysis/design.ts';
import { KindMark, ROOTS, type Root } from '../analysis/kinds.tsx';
import type { OpenSchema } from '../schema/schema.ts';
import { Button } from '../ui/button.tsx';
import { MOD } from '../ui/shortcuts.ts';
import { count } from '../ui/words.ts';
import { addMember, addRoot } from '../workbench/adding.tsx';

/** What the panel shows while nothing is selected: the three ways into a schema. */
export function Guide({ schema }: { schema: OpenSchema }): ReactNode {
  const { design } = schema.workbench;
  const definitions = useDesign(design, (state) => state.definitions);
  const canEdit = useDesign(design, ({ isReadOnly, text }) => !isReadOnly && text !== undefined);
  return (
    <>
      <div className="side-head">
        <h2>Overview</h2>
      </div>
      <div className="scroll">
        {(Object.keys(ROOTS) as Root[]).map((operation) => {
          const { label, purpose } = ROOTS[operation];
          const root = rootOf(definitions, operation);
          return (
            <section key={operation} className="panel-part stack tight">
              <div className="row">
                <KindMark of={{ kind: 'OBJECT', rootOf: operation }} />
                <h3 className="grow">{label}</h3>
                {root ? (
                  <button type="button" className="link" onClick={() => design.select(root.name)}>
                    {count(root.fields.length, 'field')}
                  </button>
                ) : (
                  <span className="muted">{operation === 'QUERY' ? 'Required' : 'Optional'}</span>
                )}
              </div>
              <p className="muted">{purpose}</p>
              {canEdit && (
                <div>
                  <Button
                    isSmall
                    icon={Plus}
                    onClick={() => (root ? addMember(design, root.name) : addRoot(design, operation))}
                  >
                    Add a {label.toLowerCase()}
                  </Button>
                </div>
              )}
            </section>
          );
        })}
        <div className="panel-part stack">
          <Link href={`/schemas/${schema.id}/try`} className="button">
            <Play /> Run it in the sandbox
          </Link>
          <p className="hint">
            Select a type or a field in any view to see it here. <kbd>{MOD}+K</kbd> finds anything.
          </p>
        </div>
      </div>
    </>
  );
}
