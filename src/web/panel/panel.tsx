import './panel.css';
import { ArrowDown, ArrowUp, BookOpen, ListTree, Trash2 } from 'lucide-react';
import { type ComponentProps, Fragment, type ReactNode, useLayoutEffect, useMemo, useRef } from 'react';
import { navigate } from 'wouter/use-browser-location';
import { childrenOf, type Located, locate } from '../../engine/language/definitions.ts';
import { topOf } from '../../engine/model/coordinates.ts';
import { type Design, useDesign } from '../analysis/design.ts';
import { KindMark } from '../analysis/kinds.tsx';
import { referencePath } from '../reference/paths.ts';
import type { OpenSchema } from '../schema/schema.ts';
import { type Action, Menu } from '../ui/menu.tsx';
import { Problems } from '../workbench/problems.tsx';
import { findUses, remove } from '../workbench/refactoring.tsx';
import { AppliedDirectives } from './applied-directives.tsx';
import { Contents } from './contents.tsx';
import { Guide } from './guide.tsx';
import { ResolverHint } from './hint.tsx';
import { Properties } from './properties.tsx';

export function Panel({ schema }: { schema: OpenSchema }): ReactNode {
  const { design } = schema.workbench;
  const definitions = useDesign(design, (state) => state.definitions);
  const { coordinate, serial } = useDesign(design, ({ selection }) => selection);
  const located = useMemo(
    () => locate(definitions, coordinate ?? '') ?? locate(definitions, topOf(coordinate ?? '')),
    [definitions, coordinate],
  );
  // A rename keeps the inputs, with their focus and what is typed in them. The owner of a deleted field gets its own.
  const identity = `${serial} ${located?.element.coordinate === coordinate}`;
  return (
    <aside {...useKeptFocus(identity)} className="side right panel" aria-label="Properties">
      {located ? <Element key={identity} schema={schema} located={located} /> : <Guide schema={schema} />}
    </aside>
  );
}

/** Takes the focus when what had it is replaced. */
function useKeptFocus(identity: string): ComponentProps<'aside'> {
  const ref = useRef<HTMLElement>(null);
  const hadFocus = ref.current?.contains(document.activeElement);
  useLayoutEffect(() => {
    if (identity && hadFocus && document.activeElement === document.body) ref.current?.focus();
  }, [identity, hadFocus]);
  return { ref, tabIndex: -1 };
}

function Element({ schema, located }: { schema: OpenSchema; located: Located }): ReactNode {
  const { design } = schema.workbench;
  const { definition, member, argument, element } = located;
  const { coordinate } = element;
  const isLocked = useDesign(design, ({ isReadOnly }) => isReadOnly);
  const diagnostics =
    useDesign(design, (state) => state.diagnostics)?.filter(
      (diagnostic) => diagnostic.coordinate === coordinate,
    ) ?? [];
  const isResolved = element === member && (definition.kind === 'OBJECT' || definition.kind === 'INTERFACE');
  const owners = [definition, member, argument].flatMap((each) => (each && each !== element ? each : []));
  return (
    <>
      <div className="side-head">
        <KindMark of={definition} />
        <h2 className="grow mono path" title={coordinate}>
          {owners.map((owner) => (
            <Fragment key={owner.coordinate}>
              <button type="button" className="link truncate" onClick={() => design.select(owner.coordinate)}>
                {owner.name}
              </button>
              <span className="muted"> › </span>
            </Fragment>
          ))}
          <span className="truncate">{element.name}</span>
        </h2>
        <Menu
          label={`Actions for ${coordinate}`}
          actions={[
            { label: 'Find uses', icon: ListTree, run: () => findUses(design, coordinate) },
            {
              label: 'Open in the docs',
              icon: BookOpen,
              run: () => navigate(referencePath(schema.id, coordinate, 'draft')),
            },
            ...(isLocked ? [] : moves(design, located)),
            !isLocked && {
              label: 'Delete',
              icon: Trash2,
              isApart: true,
              run: () => remove(design, coordinate),
            },
          ]}
        />
      </div>
      <div className="scroll" tabIndex={isLocked ? 0 : undefined}>
        {diagnostics.length > 0 && (
          <div className="panel-problems">
            <Problems design={design} diagnostics={diagnostics} />
          </div>
        )}
        <fieldset className="panel-part stack" disabled={isLocked}>
          <Properties design={design} located={located} />
        </fieldset>
        <Contents design={design} located={located} isLocked={isLocked} />
        {coordinate !== `@${element.name}` && (
          <AppliedDirectives design={design} element={element} isLocked={isLocked} />
        )}
        {isResolved && <ResolverHint schema={schema} coordinate={coordinate} />}
      </div>
    </>
  );
}

function moves(design: Design, { definition, member, argument, element }: Located): (Action | undefined)[] {
  const siblings = element === definition ? [] : childrenOf((argument && member) || definition);
  const index = siblings.indexOf(element);
  const [before, after] = [siblings[index - 1]?.name, siblings[index + 1]?.name];
  const move = (place: object) => (): Promise<void> =>
    design.edit([{ move: { coordinate: element.coordinate, ...place } }]);
  return [
    before ? { label: 'Move up', icon: ArrowUp, run: move({ before }) } : undefined,
    after ? { label: 'Move down', icon: ArrowDown, run: move({ after }) } : undefined,
  ];
}
