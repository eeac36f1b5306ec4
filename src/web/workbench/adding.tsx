import { type ReactNode, useState } from 'react';
import type { Edit, TypeInfo } from '../../engine/index.ts';
import { type Definitions, locate } from '../../engine/language/definitions.ts';
import type { Design } from '../analysis/design.ts';
import { KINDS, ROOTS, type Root } from '../analysis/kinds.tsx';
import { pickElement } from '../analysis/search.tsx';
import { namesOfKind, type Side, typesFor } from '../analysis/type-choices.ts';
import type { Point } from '../canvas/cards.ts';
import { openForm } from '../ui/dialog.tsx';
import { Check, Field, Options, Select, type Values } from '../ui/form.tsx';
import { NameField, requireEditable, SuggestingField } from './form-parts.tsx';
import { withItem } from './type-reference.ts';
import type { Workbench } from './workbench.ts';

export type TypeKind = TypeInfo['kind'];

export const TYPE_KINDS: TypeKind[] = ['OBJECT', 'INTERFACE', 'UNION', 'ENUM', 'INPUT', 'SCALAR'];

const words = (list = ''): string[] => list.split(/[\s,|]+/).filter(Boolean);

/** A new type gets a first member, since an empty one is invalid. */
export async function addType(
  { design, board }: Workbench,
  kind: TypeKind = 'OBJECT',
  at?: Point,
): Promise<void> {
  requireEditable(design);
  await openForm({
    title: 'New type',
    submit: 'Add type',
    body: <TypeFields definitions={design.state.definitions} firstKind={kind} />,
    async onSubmit({ name = '', kind: chosen, values, member, field }) {
      const kind = chosen as TypeKind;
      const hasId = kind === 'OBJECT' || kind === 'INTERFACE';
      const contents = {
        ...(hasId && { fields: [{ name: 'id', type: 'ID!' }] }),
        ...(field && { fields: [{ name: field, type: 'String' }] }),
        ...(values && { values: words(values).map((value) => ({ name: value })) }),
        ...(member && { members: words(member) }),
      };
      const point = board.state.focus ? undefined : at;
      if (point) board.share();
      await design.edit([{ addType: { kind, name, ...contents } }], {
        select: name,
        alongside: () => point && board.pin(name, point),
      });
    },
  });
}

function TypeFields({
  definitions,
  firstKind,
}: {
  definitions: Definitions;
  firstKind: TypeKind;
}): ReactNode {
  const [kind, setKind] = useState(firstKind);
  return (
    <>
      <NameField placeholder={kind === 'INPUT' ? 'ReviewInput' : 'Review'} />
      <Select
        name="kind"
        label="Kind"
        value={kind}
        onChange={({ target }) => setKind(target.value as TypeKind)}
      >
        <Options of={Object.fromEntries(TYPE_KINDS.map((each) => [each, KINDS[each].label]))} />
      </Select>
      {kind === 'INPUT' && <NameField name="field" label="First field" defaultValue="name" />}
      {kind === 'ENUM' && (
        <Field
          name="values"
          label="Values"
          className="mono"
          placeholder="OPEN, CLOSED"
          autoComplete="off"
          required
        />
      )}
      {kind === 'UNION' && (
        <SuggestingField
          name="member"
          label="First member"
          suggestions={namesOfKind(definitions, 'OBJECT')}
          required
        />
      )}
    </>
  );
}

export async function addDirective(design: Design): Promise<void> {
  requireEditable(design);
  await openForm({
    title: 'New directive',
    submit: 'Add directive',
    body: <NameField placeholder="auth" hint="It starts out for fields. The panel has the other places." />,
    onSubmit: ({ name = '' }) =>
      design.edit([{ addDirective: { name, locations: ['FIELD_DEFINITION'] } }], { select: `@${name}` }),
  });
}

/** Makes the root type together with its first field. */
export async function addRoot(design: Design, operation: Root): Promise<void> {
  requireEditable(design);
  const { label: name, purpose } = ROOTS[operation];
  const example = { QUERY: 'posts', MUTATION: 'createPost', SUBSCRIPTION: 'postCreated' }[operation];
  await openForm({
    title: `Add a ${name} type`,
    submit: `Add ${name}`,
    body: (
      <>
        <p className="muted">
          {purpose} Each of its fields is one operation. Name the first, and say what it returns.
        </p>
        <MemberFields definitions={design.state.definitions} side="output" placeholder={example} />
      </>
    ),
    onSubmit(values) {
      const field = { name: values.name ?? '', type: typeIn(values) };
      const made: Edit = design.state.definitions.has(name)
        ? { addField: { coordinate: name, ...field } }
        : { addType: { kind: 'OBJECT', name, description: purpose, fields: [field] } };
      return design.edit([made, { setRoot: { operation, type: name } }], { select: `${name}.${field.name}` });
    },
  });
}

/** Adds what the owner holds: a field, an argument, an enum value or a union's member. */
export async function addMember(design: Design, owner: string, type?: string): Promise<void> {
  requireEditable(design);
  const { definitions } = design.state;
  const { definition, member } = locate(definitions, owner) ?? {};
  if (definition?.kind === 'SCALAR') throw new Error('A scalar has no fields.');
  if (definition?.kind === 'UNION') {
    const name =
      type ??
      (await pickElement(
        definitions,
        `Add a member to ${owner}`,
        ({ element }) => 'kind' in element && element.kind === 'OBJECT',
      ));
    return name
      ? design.edit([{ addUnionMember: { coordinate: owner, name } }], { select: owner })
      : undefined;
  }
  if (definition?.kind === 'ENUM') {
    return openForm({
      title: `New value of ${owner}`,
      submit: 'Add value',
      body: <NameField placeholder="ARCHIVED" />,
      onSubmit: ({ name = '' }) =>
        design.edit([{ addEnumValue: { coordinate: owner, name } }], { select: `${owner}.${name}` }),
    });
  }
  const isArgument = Boolean(member) || definition?.kind === 'DIRECTIVE';
  const canImplement =
    definition?.kind !== 'INPUT' && definitions.get(type ?? '')?.kind === 'INTERFACE' && type !== owner;
  await openForm({
    title: `New ${isArgument ? 'argument' : 'field'} of ${owner}`,
    submit: isArgument ? 'Add argument' : 'Add field',
    body: (
      <>
        <MemberFields
          definitions={definitions}
          side={isArgument || definition?.kind === 'INPUT' ? 'input' : 'output'}
          type={type}
        />
        {canImplement && <Check name="implement" label={`Implement ${type}, in place of adding a field`} />}
      </>
    ),
    onSubmit(values) {
      if (values.implement && type) return implement(design, owner, type);
      const added = { coordinate: owner, name: values.name ?? '', type: typeIn(values) };
      return isArgument
        ? design.edit([{ addArgument: added }], { select: `${owner}(${added.name}:)` })
        : design.edit([{ addField: added }], { select: `${owner}.${added.name}` });
    },
  });
}

/** What a line from one card to another means, if the two kinds allow one. */
export async function connect(design: Design, from: string, to: string): Promise<void> {
  const { definitions } = design.state;
  const [source, target] = [definitions.get(from)?.kind, definitions.get(to)?.kind];
  if (source === 'ENUM' || source === 'SCALAR')
    throw new Error(`${from} is ${source === 'ENUM' ? 'an enum' : 'a scalar'}, and has no fields.`);
  if (source === 'UNION' && target !== 'OBJECT')
    throw new Error('Only an object type can be a member of a union.');
  if (!typesFor(definitions, source === 'INPUT' ? 'input' : 'output').includes(to))
    throw new Error(
      source === 'INPUT'
        ? 'The fields of an input can only be inputs, enums and scalars.'
        : `${to} is an input, so it can only be an argument. Select a field, and add one in the panel.`,
    );
  await addMember(design, from, to);
}

/** Also adds the interface's own interfaces, and the fields that the type lacks. */
export function implement(design: Design, owner: string, name: string): Promise<void> {
  const [type, contract] = [owner, name].map((each) => design.state.definitions.get(each) as TypeInfo) as [
    TypeInfo,
    TypeInfo,
  ];
  const interfaces = [name, ...contract.interfaces.filter((each) => !type.interfaces.includes(each))];
  const missing = contract.fields.filter((field) => !type.fields.some((own) => own.name === field.name));
  return design.edit([
    ...interfaces.map((each): Edit => ({ addInterface: { coordinate: owner, name: each } })),
    ...missing.map(
      (field): Edit => ({
        addField: {
          coordinate: owner,
          name: field.name,
          type: field.type,
          description: field.description,
          arguments: field.arguments,
        },
      }),
    ),
  ]);
}

function typeIn({ type = '', list, required }: Values): string {
  return withItem(
    { item: '', isList: Boolean(list), isRequired: Boolean(required), areItemsRequired: true },
    type,
  );
}

function MemberFields({
  definitions,
  side,
  type,
  placeholder,
}: {
  definitions: Definitions;
  side: Side;
  type?: string;
  placeholder?: string;
}): ReactNode {
  return (
    <>
      <NameField
        defaultValue={type?.replace(/^[A-Z]+(?![a-z])|^./, (start) => start.toLowerCase())}
        placeholder={placeholder}
      />
      <SuggestingField
        name="type"
        label="Type"
        suggestions={typesFor(definitions, side)}
        defaultValue={type ?? 'String'}
        required
      />
      <div className="row wrap">
        <Check name="list" label="List" />
        <Check name="required" label="Required" />
      </div>
    </>
  );
}
