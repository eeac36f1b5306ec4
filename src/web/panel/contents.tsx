import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { childrenOf, type Located } from '../../engine/language/definitions.ts';
import type { Design } from '../analysis/design.ts';
import { pickElement } from '../analysis/search.tsx';
import { IconButton } from '../ui/button.tsx';
import { useFirst } from '../ui/table.tsx';
import { addMember, implement } from '../workbench/adding.tsx';
import { Part } from './part.tsx';

interface ContentsProps {
  design: Design;
  located: Located;
  isLocked: boolean;
}

/** What the element holds: fields, values, arguments, members and interfaces. */
export function Contents({ design, located, isLocked }: ContentsProps): ReactNode {
  const { definition, element } = located;
  const { coordinate } = element;
  const [children, more] = useFirst(childrenOf(element));
  const noun = nounFor(located);
  const type = element === definition && definition.kind !== 'DIRECTIVE' ? definition : undefined;
  const addInterface = async (): Promise<void> => {
    const name = await pickElement(
      design.state.definitions,
      `Make ${coordinate} implement`,
      (match) =>
        match.element === match.definition &&
        match.definition.kind === 'INTERFACE' &&
        ![coordinate, ...(type?.interfaces ?? [])].includes(match.element.name),
    );
    if (name) await implement(design, coordinate, name);
  };
  const named = (names: string[], edit: 'removeUnionMember' | 'removeInterface'): ReactNode =>
    [...new Set(names)].map((name) => (
      <div key={name} className="row">
        <button type="button" className="side-link mono" onClick={() => design.select(name)}>
          <span className="truncate">{name}</span>
        </button>
        {!isLocked && (
          <IconButton
            icon={X}
            label={`Remove ${name}`}
            onClick={() =>
              design.edit([
                edit === 'removeInterface'
                  ? { removeInterface: { coordinate, name } }
                  : { removeUnionMember: { coordinate, name } },
              ])
            }
          />
        )}
      </div>
    ));

  return (
    <>
      {noun && (
        <Part
          title={`${noun}s`}
          add={!isLocked && { label: `Add ${noun}`, run: () => addMember(design, coordinate) }}
        >
          {children.map(({ coordinate: child, name, type, deprecationReason, line, column }) => (
            <button
              key={`${name} ${line} ${column}`}
              type="button"
              className="side-link mono"
              onClick={() => design.select(child)}
            >
              <span className={`truncate ${deprecationReason === null ? '' : 'deprecated'}`}>{name}</span>{' '}
              <span className="truncate muted aside">{type}</span>
            </button>
          ))}
          {more}
          {named(type?.members ?? [], 'removeUnionMember')}
        </Part>
      )}
      {(type?.kind === 'OBJECT' || type?.kind === 'INTERFACE') && (
        <Part title="Implements" add={!isLocked && { label: 'Add interface', run: addInterface }}>
          {named(type.interfaces, 'removeInterface')}
        </Part>
      )}
    </>
  );
}

function nounFor({ definition, member, element }: Located): string | undefined {
  if (element !== definition)
    return element === member && ['OBJECT', 'INTERFACE'].includes(definition.kind) ? 'argument' : undefined;
  const nouns = {
    OBJECT: 'field',
    INTERFACE: 'field',
    INPUT: 'field',
    ENUM: 'value',
    UNION: 'member',
    DIRECTIVE: 'argument',
    SCALAR: undefined,
  };
  return nouns[definition.kind];
}
