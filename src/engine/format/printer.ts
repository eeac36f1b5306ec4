import {
  type ASTNode,
  type ConstDirectiveNode,
  type ConstValueNode,
  Kind,
  type StringValueNode,
} from 'graphql';
import { type ElementNode, type MemberNode, memberNodesOf, type TopNode } from '../model/elements.ts';
import { printTypeReference } from '../model/type-references.ts';
import {
  type Definition,
  definitionKindOf,
  endOf,
  KEYWORDS,
  parseDefinition,
  type TypeKind,
} from '../read/definition.ts';
import { type Span, spanOf } from '../read/parser.ts';
import { Layout } from '../text/layout.ts';
import { directivesList, endOfList, type List, membersList } from '../text/lists.ts';
import { INDENT, Lines, textOf } from './lines.ts';

const WIDTH = 80;

/** Prints on one line whatever the width, or gives text with a line break in it if that cannot be done. */
const FLAT = Number.NEGATIVE_INFINITY;

const columnAfter = (text: string, column: number): number =>
  text.includes('\n') ? text.length - text.lastIndexOf('\n') - 1 : column + text.length;

/** Prints one file. `indent` is that of the line on which a node starts, and `column` is where on that line. */
export class Printer {
  readonly #lines: Lines;
  readonly #layout: Layout;

  constructor(text: string) {
    this.#lines = new Lines(text);
    this.#layout = new Layout({ name: null, text, base: 0 });
  }

  file(definitions: readonly Definition[]): string {
    const span = { start: 0, end: this.#lines.text.length };
    const items = definitions.map((definition) => ({ ...definition, end: endOf(definition) }));
    const print = (definition: Definition): string => {
      const node = parseDefinition(definition);
      return definition.kind === 'executable' ? this.#verbatim(node) : this.#definition(node as TopNode);
    };
    const text = this.#lines
      .block<Definition & Span>({ items, span, indent: '', print, isSpaced: true })
      .trimStart();
    return text && `${text}\n`;
  }

  #definition(node: TopNode): string {
    const kind = definitionKindOf(node);
    const keyword = KEYWORDS[kind as TypeKind] ?? kind;
    const name = 'name' in node ? ` ${kind === 'directive' ? '@' : ''}${node.name.value}` : '';
    let text = `${node.kind.endsWith('Extension') ? 'extend ' : ''}${keyword}${name}`;
    if (node.kind === Kind.DIRECTIVE_DEFINITION) text += this.#parameters(node, '', text.length);
    if ('interfaces' in node && node.interfaces) {
      text += ` implements ${node.interfaces.map((each) => each.name.value).join(' & ')}`;
    }
    text += this.#directives(node, '', columnAfter(text, 0));

    if (node.kind === Kind.DIRECTIVE_DEFINITION) {
      text += node.repeatable ? ' repeatable on' : ' on';
      text += this.#alternatives(node.locations, node, columnAfter(text, 0));
    } else if ('types' in node) {
      if (node.types) text += ` =${this.#alternatives(node.types, node, columnAfter(text, 0) + 2)}`;
    } else {
      const members = ('operationTypes' in node && node.operationTypes) || memberNodesOf(node);
      const start = membersList(node, this.#layout).anchor;
      if (members.length > 0)
        text += ` {${this.#block(members, { start, end: spanOf(node).end }, INDENT)}\n}`;
    }
    return this.#described(node, text, '');
  }

  #member(node: MemberNode, indent: string, column: number): string {
    let text = node.name.value;
    const type = 'type' in node ? `: ${printTypeReference(node.type)}` : '';
    if (node.kind === Kind.FIELD_DEFINITION)
      text += this.#parameters(node, indent, column + text.length + type.length);
    text += type;
    if ('defaultValue' in node && node.defaultValue) {
      text += ` = ${this.#value(node.defaultValue, indent, column + text.length + 3)}`;
    }
    text += this.#directives(node, indent, columnAfter(text, column));
    return this.#described(node, text, indent);
  }

  #item(node: ASTNode, indent: string, column: number): string {
    switch (node.kind) {
      case Kind.FIELD_DEFINITION:
      case Kind.ENUM_VALUE_DEFINITION:
      case Kind.INPUT_VALUE_DEFINITION:
        return this.#member(node, indent, column);
      case Kind.OPERATION_TYPE_DEFINITION:
        return `${node.operation}: ${node.type.name.value}`;
      case Kind.ARGUMENT:
      case Kind.OBJECT_FIELD:
        return `${node.name.value}: ${this.#value(node.value as ConstValueNode, indent, column + node.name.value.length + 2)}`;
      case Kind.DIRECTIVE:
        return this.#directive(node as ConstDirectiveNode, indent, column);
      default:
        return this.#value(node as ConstValueNode, indent, column);
    }
  }

  #described(node: ElementNode, text: string, indent: string): string {
    if (!('description' in node && node.description)) return text;
    const { end } = spanOf(node.description);
    const comments = this.#lines.comments.take({ start: end, end: this.#layout.skipSpace(end) });
    return [this.#string(node.description, indent), ...comments.map(textOf), text].join(`\n${indent}`);
  }

  #parameters(node: ElementNode, indent: string, column: number): string {
    const list = membersList(node, this.#layout);
    return list.items.length > 0
      ? this.#group(list.items, this.#spanOf(list), ['(', ')'], indent, column)
      : '';
  }

  #directives(node: ElementNode, indent: string, column: number): string {
    const { directives } = node;
    if (!directives) return '';
    const span = this.#spanOf(directivesList(node, this.#layout));
    const flat = this.#flat(directives, span, ' ');
    if (flat !== undefined && column + 1 + flat.length <= WIDTH) return ` ${flat}`;
    return this.#block(directives, span, indent + INDENT);
  }

  #directive(node: ConstDirectiveNode, indent: string, column: number): string {
    const name = `@${node.name.value}`;
    if (!node.arguments?.length) return name;
    const span = { start: spanOf(node.name).end, end: spanOf(node).end };
    return name + this.#group(node.arguments, span, ['(', ')'], indent, column + name.length);
  }

  #value(node: ConstValueNode, indent: string, column: number): string {
    if (node.kind === Kind.STRING) return this.#string(node, indent);
    if (node.kind === Kind.LIST) return this.#group(node.values, spanOf(node), ['[', ']'], indent, column);
    if (node.kind !== Kind.OBJECT) return this.#verbatim(node);
    return this.#group(
      node.fields,
      spanOf(node),
      node.fields.length > 0 ? ['{ ', ' }'] : ['{', '}'],
      indent,
      column,
    );
  }

  /** A block string of several lines is indented anew, unless that would change its value. */
  #string(node: StringValueNode, indent: string): string {
    const raw = this.#verbatim(node);
    const lines = node.value.replaceAll('"""', '\\"""').split('\n');
    if (!raw.includes('\n') || !lines.some((line) => /^[^ \t]/.test(line))) return raw;
    return ['"""', ...lines.map((line) => line && indent + line), `${indent}"""`].join('\n');
  }

  /** A union's members or a directive's locations. */
  #alternatives(items: readonly ASTNode[], owner: TopNode, column: number): string {
    const span = {
      start: endOfList(directivesList(owner, this.#layout), this.#layout),
      end: spanOf(owner).end,
    };
    const flat = ` ${items.map((item) => this.#verbatim(item)).join(' | ')}`;
    if (column + flat.length <= WIDTH && this.#lines.comments.within(span).length === 0) return flat;
    return this.#lines.block({ items, span, indent: INDENT, print: (item) => `| ${this.#verbatim(item)}` });
  }

  /** On one line if it fits and holds no comment, and otherwise an item to a line. */
  #group(
    items: readonly ASTNode[],
    span: Span,
    [open, close]: [string, string],
    indent: string,
    column: number,
  ): string {
    const flat = this.#flat(items, span, ', ');
    if (flat !== undefined && (!flat || column + (open + flat + close).length <= WIDTH))
      return open + flat + close;
    return `${open.trim()}${this.#block(items, span, indent + INDENT)}\n${indent}${close.trim()}`;
  }

  #flat(items: readonly ASTNode[], span: Span, separator: string): string | undefined {
    if (this.#lines.comments.within(span).length > 0) return undefined;
    const text = items.map((item) => this.#item(item, '', FLAT)).join(separator);
    return text.includes('\n') ? undefined : text;
  }

  #block(items: readonly ASTNode[], span: Span, indent: string): string {
    return this.#lines.block({
      items,
      span,
      indent,
      print: (item) => this.#item(item, indent, indent.length),
    });
  }

  #spanOf(list: List): Span {
    return { start: list.anchor, end: endOfList(list, this.#layout) };
  }

  #verbatim(node: ASTNode): string {
    const span = spanOf(node);
    this.#lines.comments.take(span);
    return this.#lines.text.slice(span.start, span.end);
  }
}
