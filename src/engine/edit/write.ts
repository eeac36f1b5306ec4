import { type ConstValueNode, DirectiveLocation, GraphQLError, Kind, TokenKind } from 'graphql';
import { isPrintableAsBlockString } from 'graphql/language/blockString.js';
import { printString } from 'graphql/language/printString.js';
import { printTypeReference } from '../model/type-references.ts';
import { BoundedParser } from '../read/parser.ts';
import { indented, type Layout } from '../text/layout.ts';
import { type ArgumentValue, EditError, type NewElement, type NewField } from './edit.ts';
import type { ItemText } from './insert.ts';

// Whatever a caller supplies is parsed and printed again here, so it can never be more than the one thing it is for.

const quoted = (text: string): string => JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text);

/** A rename writes a name many times over. */
const MAX_NAME_LENGTH = 200;

export function writeName(name: string): string {
  if (!/^[A-Za-z_]\w*$/.test(name)) {
    throw new EditError(
      `${quoted(name)} is not a GraphQL name: use letters, digits and _, and no digit first.`,
    );
  }
  if (name.length > MAX_NAME_LENGTH)
    throw new EditError(`${quoted(name)} is longer than ${MAX_NAME_LENGTH} characters.`);
  if (name.startsWith('__')) throw new EditError(`${name} starts with __, which GraphQL keeps for itself.`);
  return name;
}

export function writeEnumValue(name: string): string {
  if (['true', 'false', 'null'].includes(name)) throw new EditError(`${name} cannot be an enum value.`);
  return writeName(name);
}

function parseWhole<Node>(text: string, what: string, parse: (parser: BoundedParser) => Node): Node {
  try {
    const parser = new BoundedParser(text, { noLocation: true });
    parser.expectToken(TokenKind.SOF);
    const node = parse(parser);
    parser.expectToken(TokenKind.EOF);
    return node;
  } catch (error) {
    if (!(error instanceof GraphQLError)) throw error;
    throw new EditError(`${quoted(text)} is not ${what}. ${error.message}`);
  }
}

export function writeType(type: string): string {
  return printTypeReference(parseWhole(type, 'a type', (parser) => parser.parseTypeReference()));
}

export function writeValue(value: string): string {
  return printValue(parseWhole(value, 'a GraphQL value', (parser) => parser.parseConstValueLiteral()));
}

export function printValue(value: ConstValueNode): string {
  if (value.kind === Kind.LIST) return `[${value.values.map(printValue).join(', ')}]`;
  if (value.kind === Kind.STRING) return printString(value.value);
  if (value.kind !== Kind.OBJECT) return value.kind === Kind.NULL ? 'null' : String(value.value);
  const fields = value.fields.map((field) => `${field.name.value}: ${printValue(field.value)}`);
  return fields.length > 0 ? `{ ${fields.join(', ')} }` : '{}';
}

export function writeLocations(locations: readonly string[]): string[] {
  if (locations.length === 0) throw new EditError('A directive needs at least one location.');
  const unknown = locations.find((location) => !Object.hasOwn(DirectiveLocation, location));
  if (unknown !== undefined) throw new EditError(`${quoted(unknown)} is not a directive location.`);
  return [...new Set(locations)];
}

export function writeDescription(description: string, asBlock: boolean): string {
  const wantsBlock = asBlock || description.includes('\n');
  if (!wantsBlock || !/^\S/.test(description) || !isPrintableAsBlockString(description))
    return printString(description);
  return `"""\n${description.replaceAll('"""', '\\"""')}\n"""`;
}

export function described(
  { description }: Omit<NewElement, 'name'>,
  text: ItemText,
  layout: Layout,
): ItemText {
  if (!description) return text;
  return {
    lines: `${writeDescription(description, layout.prefersBlockStrings)}\n${text.lines}`,
    inline: `${printString(description)} ${text.inline}`,
  };
}

export function requireDistinct(names: readonly string[]): void {
  const seen = new Set<string>();
  const repeated = names.find((name) => seen.size === seen.add(name).size);
  if (repeated !== undefined) throw new EditError(`${repeated} is given twice.`);
}

export function writeBlock(open: string, items: readonly ItemText[], close: string, layout: Layout): string {
  const body = items.map(({ lines }) => indented(lines, layout.indentUnit)).join('\n');
  return items.length > 0 ? `${open}\n${body}\n${close}` : '';
}

export function writeArguments(args: NewField['arguments'], layout: Layout): ItemText {
  if (!args?.length) return { lines: '', inline: '' };
  requireDistinct(args.map(({ name }) => name));
  const items = args.map((argument) => writeField(argument, 'input', layout));
  const inline = `(${items.map((item) => item.inline).join(', ')})`;
  return {
    inline,
    lines: args.some(({ description }) => description) ? writeBlock('(', items, ')', layout) : inline,
  };
}

/** An argument is written like an input field. */
export function writeField(field: NewField, side: 'input' | 'output', layout: Layout): ItemText {
  const name = writeName(field.name);
  if (side === 'input' && field.arguments?.length)
    throw new EditError(`${name} is an input, and cannot have arguments.`);
  if (side === 'output' && field.defaultValue != null)
    throw new EditError(`${name} is an output, and cannot have a default.`);
  const args = writeArguments(field.arguments, layout);
  const rest = `: ${writeType(field.type)}${field.defaultValue == null ? '' : ` = ${writeValue(field.defaultValue)}`}`;
  return described(field, { lines: name + args.lines + rest, inline: name + args.inline + rest }, layout);
}

export function writeAppliedArguments(args: readonly ArgumentValue[] | null | undefined): string {
  if (!args?.length) return '';
  requireDistinct(args.map(({ name }) => name));
  return `(${args.map(({ name, value }) => `${writeName(name)}: ${writeValue(value)}`).join(', ')})`;
}
