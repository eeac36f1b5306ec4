import type { FieldInfo, InputValueInfo, TypeInfo } from '../structure.ts';
import { type Definitions, locate } from './definitions.ts';

export interface Example {
  query: string;
  variables: Record<string, unknown>;
}

const MAX_LEAVES = 6;
const MAX_BRANCHES = 2;
const MAX_DEPTH = 3;
const MAX_WIDTH = 96;
const PAGE_SIZE = 5;

export interface ExampleOptions {
  /** For a type that is the root of more than one kind of operation. */
  operation?: TypeInfo['rootOf'];
  name?: string;
  /** Gives the optional arguments variables too, with no values. */
  takesAllArguments?: boolean;
}

/** A starting point for calling a root field: its required arguments as variables, and a few fields of its answer. */
export function exampleOf(
  definitions: Definitions,
  coordinate: string,
  options: ExampleOptions = {},
): Example | undefined {
  const { definition, member } = locate(definitions, coordinate) ?? {};
  if (!definition || !member || definition.kind === 'DIRECTIVE' || !definition.rootOf) return undefined;
  const field = member as FieldInfo;
  const given = field.arguments.filter(
    (argument) => isRequired(argument) || ['first', 'input'].includes(argument.name),
  );
  const declared = field.arguments.filter(
    (argument) =>
      given.includes(argument) || (options.takesAllArguments && argument.deprecationReason === null),
  );
  const withList = (head: string, write: (argument: InputValueInfo) => string): string[] => {
    const items = declared.map(write);
    const line = items.length > 0 ? `${head}(${items.join(', ')})` : head;
    return line.length > MAX_WIDTH && items.length > 1 ? [`${head}(`, ...items.map(indent), ')'] : [line];
  };
  const name = options.name ?? field.name.replace(/[a-z]/, (letter) => letter.toUpperCase());
  const signature = withList(
    `${(options.operation ?? definition.rootOf).toLowerCase()} ${name}`,
    // A variable for `Int! = 1` needs no value. Relay takes it only as `Int = 1`.
    ({ name, type, defaultValue }) =>
      `$${name}: ${defaultValue === null ? type : type.replace(/!$/, () => ` = ${defaultValue}`)}`,
  );
  const call = withList(field.name, ({ name }) => `${name}: $${name}`);
  const selection = [
    ...call.slice(0, -1),
    ...select(definitions, call.at(-1) as string, field.namedType, []),
  ];
  const query = `${signature.join('\n')} {\n${selection.map(indent).join('\n')}\n}\n`;
  return { query, variables: valuesFor(definitions, given, []) };
}

function select(definitions: Definitions, head: string, typeName: string, path: string[]): string[] {
  const type = definitions.get(typeName);
  if (!type || type.kind === 'DIRECTIVE' || isLeaf(definitions, typeName)) return [head];
  if (type.kind === 'UNION') return [`${head} {`, ...selectMembers(definitions, type).map(indent), '}'];
  const usable = type.fields.filter((field) => !field.deprecationReason && !field.arguments.some(isRequired));
  const leaves = usable.filter(({ namedType }) => isLeaf(definitions, namedType));
  // An entity's own fields are enough below the top. A wrapper, such as a connection or a payload, has none of interest.
  const isWrapper = !leaves.some(({ name }) => name === 'id');
  const branches = usable.filter(
    ({ name, namedType, arguments: given }) =>
      !isLeaf(definitions, namedType) &&
      ![...path, typeName].includes(namedType) &&
      path.length < (isWrapper ? MAX_DEPTH : 1) &&
      // Many servers refuse a connection with no page size.
      !given.some((argument) => argument.name === 'first' && argument.defaultValue === null) &&
      !(name === 'edges' && usable.some((other) => other.name === 'nodes')),
  );
  const inside = [
    ...leaves.slice(0, MAX_LEAVES).map(({ name }) => name),
    ...branches
      .slice(0, MAX_BRANCHES)
      .flatMap(({ name, namedType }) => select(definitions, name, namedType, [...path, typeName])),
  ];
  return [`${head} {`, ...(inside.length > 0 ? inside : ['__typename']).map(indent), '}'];
}

/** Two members' fields can have one name only if they have one type. */
function selectMembers(definitions: Definitions, { members }: TypeInfo): string[] {
  const types = new Map<string, string>();
  const fragments = members.slice(0, MAX_LEAVES).flatMap((member) => {
    const leaves = (definitions.get(member) as TypeInfo | undefined)?.fields
      .filter(
        (field) =>
          isLeaf(definitions, field.namedType) &&
          !field.deprecationReason &&
          !field.arguments.some(isRequired) &&
          (types.get(field.name) ?? field.type) === field.type,
      )
      .slice(0, MAX_DEPTH);
    for (const { name, type } of leaves ?? []) types.set(name, type);
    return leaves?.length ? [`... on ${member} {`, ...leaves.map(({ name }) => indent(name)), '}'] : [];
  });
  return ['__typename', ...fragments];
}

function valuesFor(
  definitions: Definitions,
  inputs: readonly InputValueInfo[],
  path: string[],
): Record<string, unknown> {
  return Object.fromEntries(
    inputs.map((input) => {
      const depth = input.type.lastIndexOf('[') + 1;
      if (path.includes(input.namedType)) return [input.name, depth > 0 ? [] : null];
      let value = valueFor(definitions, input, path);
      for (let level = 0; level < depth; level++) value = [value];
      return [input.name, value];
    }),
  );
}

function valueFor(definitions: Definitions, { name, namedType }: InputValueInfo, path: string[]): unknown {
  const type = definitions.get(namedType);
  if (type?.kind === 'ENUM') return type.values[0]?.name;
  if (type?.kind === 'INPUT') {
    const isOneOf = type.directives.some((directive) => directive.name === 'oneOf');
    const choices = type.fields.filter((field) => ![...path, namedType].includes(field.namedType));
    const choice =
      choices.find((field) => isLeaf(definitions, field.namedType)) ?? choices[0] ?? type.fields[0];
    const fields = isOneOf && choice ? [choice] : type.fields.filter(isRequired);
    return valuesFor(definitions, fields, [...path, namedType]);
  }
  if (namedType === 'Boolean') return true;
  if (namedType === 'Int' || namedType === 'Float') return name === 'first' ? PAGE_SIZE : 1;
  if (namedType === 'ID') return '1';
  if (/email/i.test(name + namedType)) return 'someone@example.com';
  if (/^[ug]uid$/i.test(namedType)) return '00000000-0000-4000-8000-000000000001';
  if (/^(?:aws)?ur[il]$/i.test(namedType)) return 'https://example.com/';
  if (/date/i.test(namedType)) return /time/i.test(namedType) ? '2030-01-01T09:00:00Z' : '2030-01-01';
  return `Some ${name}`;
}

/** A type that is not defined is a built-in scalar, or one that the schema's server supplies. */
function isLeaf(definitions: Definitions, name: string): boolean {
  return ['SCALAR', 'ENUM', undefined].includes(definitions.get(name)?.kind);
}

function isRequired({ type, defaultValue }: InputValueInfo): boolean {
  return type.endsWith('!') && defaultValue === null;
}

function indent(line: string): string {
  return `  ${line}`;
}
