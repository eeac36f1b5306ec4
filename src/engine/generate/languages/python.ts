import { type ConstValueNode, Kind, parseConstValue } from 'graphql';
import { block, indent, type Lines, lines, listed, paragraphs } from '../code/layout.ts';
import { Scope, toPascal, toSnake, wordList } from '../code/names.ts';
import { escapeUnseen, lineComment, proseLines, quoted } from '../code/text.ts';
import type { Job } from '../job.ts';
import type { GeneratedFile } from '../output.ts';
import { scaffold } from '../scaffold.ts';
import { makesRequests, type Stub, type Stubs } from '../servers/stubs.ts';

export const PYTHON_KEYWORDS = wordList(`
  False None True and as assert async await break class continue def del elif else except finally for from global if import
  in is lambda nonlocal not or pass raise return try while with yield`);

/** Names that a stub's own code uses, and so no parameter can have. */
export const STUB_NAMES = ['self', 'parent', 'info', 'fetch_json'];

export const PYTHON_TYPE = /^[A-Za-z_]\w*(?:\.\w+)*$/;

const UNIT = '    ';

export const call = (open: string, items: readonly Lines[], close = ')'): string =>
  listed(open, items, close, { unit: UNIT });

/** `head` ends in its colon. */
export const suite = (head: string, ...body: Lines[]): string =>
  `${head}\n${indent(paragraphs(body) || 'pass', UNIT)}`;

/** Two empty lines between definitions, as PEP 8 has it. */
export const pythonFile = (head: Lines, ...definitions: Lines[]): string =>
  `${[paragraphs(head), ...definitions.flat().map((each) => lines(each))].filter(Boolean).join('\n\n\n')}\n`;

export function docstring(text: string | null): string | undefined {
  const prose = proseLines(text ?? '').map((line) =>
    escapeUnseen(line.replace(/\\|"(?="|$)|(?<=")"/g, '\\$&')),
  );
  if (prose.length === 0) return undefined;
  return prose.length === 1 ? `"""${prose[0]}"""` : block('"""', prose, '"""', '');
}

export function classNames({ schema }: Job, reserved: string[] = []): (type: string) => string {
  return new Scope([...PYTHON_KEYWORDS, ...reserved]).claimAll([...schema.types.keys()], toPascal);
}

/** `query_posts` for `Query.posts`. */
export function functionNames(stubs: Stubs, reserved: string[] = []): (coordinate: string) => string {
  const coordinates = [...stubs.values()].flat().map(({ field }) => field.coordinate);
  return new Scope([...STUB_NAMES, ...reserved]).claimAll(coordinates, toSnake);
}

export function pythonValue(text: string): string {
  const write = (node: ConstValueNode): string => {
    if (node.kind === Kind.NULL) return 'None';
    if (node.kind === Kind.BOOLEAN) return node.value ? 'True' : 'False';
    if (node.kind === Kind.LIST) return `[${node.values.map(write).join(', ')}]`;
    if (node.kind === Kind.OBJECT)
      return `{${node.fields.map(({ name, value }) => `"${name.value}": ${write(value)}`).join(', ')}}`;
    return node.kind === Kind.INT || node.kind === Kind.FLOAT ? node.value : quoted(node.value);
  };
  return write(parseConstValue(text));
}

export function stubBody(
  { type, field, notes, request }: Stub,
  parentValueOf: (field: string) => string,
  parameterOf: (argument: string) => string,
): string {
  const values = [
    request?.parentFields.map(({ name }) => `"${name}": ${parentValueOf(name)}`),
    field.arguments.map(({ name }) => `"${name}": ${parameterOf(name)}`),
  ];
  return lines(
    docstring(field.description),
    lineComment('#', notes.join('\n')),
    request
      ? call('return fetch_json(', [quoted(request.method), quoted(request.url), call('{', values, '}')]) +
          (/^Boolean!?$/.test(field.type) && request.method !== 'GET' ? ' is not False' : '')
      : `raise NotImplementedError("${field.coordinate} is not implemented.")`,
    type.rootOf === 'SUBSCRIPTION' && 'yield  # Makes this an asynchronous generator.',
  );
}

export const endpointFiles = (stubs: Stubs): GeneratedFile[] =>
  makesRequests(stubs) ? scaffold('python', 'starter') : [];

export const endpointImport = (stubs: Stubs): string | false =>
  makesRequests(stubs) && 'from endpoints import fetch_json';

/** The modules that dotted names such as `decimal.Decimal` come from. */
export function importsFor(types: Iterable<string>): string[] {
  const modules = [...types].flatMap((type) => /^(.+)\.\w+$/.exec(type)?.[1] ?? []);
  return [...new Set(modules)].sort().map((module) => `import ${module}`);
}
