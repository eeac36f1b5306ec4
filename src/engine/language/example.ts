import type { FieldInfo, InputValueInfo } from '../structure.ts';
import { type Definitions, locate } from './definitions.ts';

export interface Example {
  query: string;
  variables: Record<string, unknown>;
}

const MAX_LEAVES = 6;
const MAX_BRANCHES = 2;
const MAX_DEPTH = 3;
const PAGE_SIZE = 5;

/** A starting point for calling a root field: its required arguments as variables, and a few fields of its answer. */
export function exampleOf(definitions: Definitions, coordinate: string): Example | undefined {
  const { definition, member } = locate(definitions, coordinate) ?? {};
  if (!definition || !member || definition.kind === 'DIRECTIVE' || !definition.rootOf) return undefined;
  const field = member as FieldInfo;
  const given = field.arguments.filter(
    (argument) => isRequired(argument) || ['first', 'input'].includes(argument.name),
  );
  const list = (write: (argument: InputValueInfo) => string): string =>
    given.length > 0 ? `(${given.map(write).join(', ')})` : '';
  const lines = [
    `${definition.rootOf.toLowerCase()} ${field.name.replace(/[a-z]/, (letter) => letter.toUpperCase())}${list(({ name, type }) => `$${name}: ${type}`)} {`,
    ...select(definitions, field.name + list(({ name }) => `${name}: $${name}`), field.namedType, []).map(
      indent,
    ),
    '}\n',
  ];
  return { query: lines.join('\n'), variables: valuesFor(definitions, given, []) };
}

function select(definitions: Definitions, head: string, typeName: string, path: string[]): string[] {
  const type = definitions.get(typeName);
  if (!type || type.kind === 'DIRECTIVE' || isLeaf(definitions, typeName)) return [head];
  const usable = type.fields.filter((field) => !field.deprecationReason && !field.arguments.some(isRequired));
  const leaves = usable.filter(({ namedType }) => isLeaf(definitions, namedType));
  // An entity's own fields are enough below the top. A wrapper, such as a connection or a payload, has none of interest.
  const isWrapper = !leaves.some(({ name }) => name === 'id');
  const branches = usable.filter(
    ({ name, namedType }) =>
      !isLeaf(definitions, namedType) &&
      ![...path, typeName].includes(namedType) &&
      path.length < (isWrapper ? MAX_DEPTH : 1) &&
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
    const fields = isOneOf ? type.fields.slice(0, 1) : type.fields.filter(isRequired);
    return valuesFor(definitions, fields, [...path, namedType]);
  }
  if (namedType === 'Boolean') return true;
  if (namedType === 'Int' || namedType === 'Float') return name === 'first' ? PAGE_SIZE : 1;
  if (namedType === 'ID') return '1';
  if (/email/i.test(name + namedType)) return 'someone@example.com';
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
