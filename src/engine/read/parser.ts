import {
  type ASTNode,
  type ConstValueNode,
  type DefinitionNode,
  type SelectionSetNode,
  Source,
  syntaxError,
  type Token,
  TokenKind,
  type TypeNode,
  type ValueNode,
} from 'graphql';
import { Parser } from 'graphql/language/parser.js';
import { SchemaLexer } from './lexer.ts';

const MAX_NESTING = 100;

/** graphql-js's parser, refusing deep nesting before it can overflow the stack. */
export class BoundedParser extends Parser {
  #depth = 0;

  /** Whether nesting is why parsing failed. */
  get isTooDeep(): boolean {
    return this.#depth > MAX_NESTING;
  }

  override parseSelectionSet(): SelectionSetNode {
    this.#descend();
    return this.#ascend(super.parseSelectionSet());
  }

  override parseTypeReference(): TypeNode {
    this.#descend();
    return this.#ascend(super.parseTypeReference());
  }

  override parseValueLiteral(isConst: true): ConstValueNode;
  override parseValueLiteral(isConst: boolean): ValueNode;
  override parseValueLiteral(isConst: boolean): ValueNode {
    this.#descend();
    return this.#ascend(super.parseValueLiteral(isConst));
  }

  #descend(): void {
    this.#depth++;
    if (!this.isTooDeep) return;
    const { source, token } = this._lexer;
    throw syntaxError(source, token.start, `Nesting is deeper than the limit of ${MAX_NESTING} levels.`);
  }

  #ascend<Node>(node: Node): Node {
    this.#depth--;
    return node;
  }
}

/** Where something stands, as offsets into the schema's files laid end to end. */
export interface Span {
  start: number;
  end: number;
}

/** For a node that came from a SchemaParser. */
export function spanOf(node: ASTNode): Span {
  return node as ASTNode & Span;
}

const SPECIMENS = [
  '"a" type A implements B @c(d: [1, 1.5, true, null, E, { f: "g" }]) { h(i: [J]! = 1): K }',
  'interface A { b: C }',
  'input A { b: C }',
  'enum A { B }',
  'union A = B',
  'scalar A',
];

/**
 * Gives each node two offsets in place of graphql-js's `loc`, which keeps every token of the text alive
 * and makes each error rescan the text for its line. `base` is the offset at which the text starts.
 */
export class SchemaParser extends BoundedParser {
  /**
   * V8 throws away a function's compiled code when a collection finds no live object of a shape that it handles,
   * and nothing else here lives long. Keeping one parser and one node of each shape spares compiling it again.
   */
  static readonly specimens = SPECIMENS.map((text) => {
    const parser = new SchemaParser(text, 0);
    return [parser, parser.parseFirstDefinition()];
  });

  readonly #base: number;

  constructor(text: string, base: number) {
    const source = new Source(text);
    super(source, { lexer: new SchemaLexer(source) });
    this.#base = base;
  }

  /** Reads one definition, and leaves what follows it alone. */
  parseFirstDefinition(): DefinitionNode {
    this.expectToken(TokenKind.SOF);
    return this.parseDefinition();
  }

  override node<Node extends object>(startToken: Token, node: Node): Node {
    const spanned = node as Node & Span;
    spanned.start = this.#base + startToken.start;
    spanned.end = this.#base + this._lexer.lastToken.end;
    return spanned;
  }
}
