import { X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { ElementInfo } from '../../engine/index.ts';
import { childrenOf, type Definitions, writeDirective } from '../../engine/language/definitions.ts';
import type { Design } from '../analysis/design.ts';
import { namesOfKind } from '../analysis/type-choices.ts';
import { IconButton } from '../ui/button.tsx';
import { openForm } from '../ui/dialog.tsx';
import { Field } from '../ui/form.tsx';
import { SuggestingField } from '../workbench/form-parts.tsx';
import { Part } from './part.tsx';

type Applied = ElementInfo['directives'][number];

/** Keeps the arguments' inputs apart from the directive's own. */
const ARGUMENT = 'argument:';

export function AppliedDirectives({
  design,
  element,
  isLocked,
}: {
  design: Design;
  element: ElementInfo;
  isLocked: boolean;
}): ReactNode {
  const { coordinate, directives } = element;
  const open = (applied?: Applied, index?: number): Promise<void> =>
    openForm({
      title: applied ? `@${applied.name} on ${coordinate}` : `Apply a directive to ${coordinate}`,
      submit: 'Apply',
      body: <DirectiveFields definitions={design.state.definitions} applied={applied} />,
      onSubmit({ name = '', ...values }) {
        const given = Object.entries(values).flatMap(([key, value]) =>
          value.trim() ? { name: key.slice(ARGUMENT.length), value } : [],
        );
        const bare = name.trim().replace(/^@/, '');
        return design.edit([
          applied
            ? {
                changeAppliedDirective: { coordinate, name: applied.name, index, to: bare, arguments: given },
              }
            : { applyDirective: { coordinate, name: bare, arguments: given } },
        ]);
      },
    });
  return (
    <Part title="Directives" add={!isLocked && { label: 'Apply a directive', run: () => open() }}>
      {directives.map((applied, position) => {
        const { name } = applied;
        const index = directives.slice(0, position).filter((other) => other.name === name).length;
        const text = writeDirective(applied);
        return (
          name !== 'deprecated' && (
            <div key={name + index} className="row">
              <button
                type="button"
                className="side-link mono"
                title={text}
                disabled={isLocked}
                onClick={() => open(applied, index)}
              >
                <span className="truncate">{text}</span>
              </button>
              {!isLocked && (
                <IconButton
                  icon={X}
                  label={`Remove @${name}`}
                  onClick={() => design.edit([{ removeAppliedDirective: { coordinate, name, index } }])}
                />
              )}
            </div>
          )
        );
      })}
    </Part>
  );
}

function DirectiveFields({
  definitions,
  applied,
}: {
  definitions: Definitions;
  applied: Applied | undefined;
}): ReactNode {
  const [name, setName] = useState(applied?.name ?? '');
  const definition = definitions.get(`@${name.replace(/^@/, '')}`);
  const given = name === applied?.name ? applied.arguments : [];
  const types = new Map<string, string | undefined>([
    ...given.map((argument) => [argument.name, undefined] as const),
    ...(name === 'specifiedBy' ? [['url', 'String!'] as const] : []),
    ...(definition ? childrenOf(definition) : []).map((argument) => [argument.name, argument.type] as const),
  ]);
  return (
    <>
      <SuggestingField
        label="Directive"
        suggestions={[...namesOfKind(definitions, 'DIRECTIVE'), 'oneOf', 'specifiedBy']}
        value={name}
        onChange={({ target }) => setName(target.value)}
      />
      {[...types].map(([argument, type]) => (
        <Field
          key={argument}
          name={ARGUMENT + argument}
          label={argument}
          className="mono"
          autoComplete="off"
          hint={`${type ?? 'A value'}, written as in SDL.`}
          defaultValue={given.find((each) => each.name === argument)?.value}
        />
      ))}
    </>
  );
}
