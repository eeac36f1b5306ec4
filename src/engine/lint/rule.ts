import type { ASTNode, FieldDefinitionNode } from 'graphql';
import type { Fix } from '../diagnose/diagnostic.ts';
import type { Element } from '../model/elements.ts';
import type { MergedType } from '../model/merged.ts';
import type { Outline } from '../model/outline.ts';
import type { SchemaView } from '../model/view.ts';

export interface LintContext {
  schema: SchemaView;
  report(node: ASTNode, message: string, fix?: Fix): void;
}

export interface SchemaLintContext {
  schema: Outline;
  report(coordinate: string, message: string, fix?: Fix): void;
  /** The types that a type or an `@directive` names, and the directives that it applies. */
  usesOf(key: string): readonly string[];
}

/** A field of an object or an interface. */
export interface Field extends Element<FieldDefinitionNode> {
  name: string;
  owner: MergedType;
}

/**
 * `element`, `type` and `field` run again only when something that they read through `schema` has changed.
 * `wholeSchema` runs after every keystroke, so it must not parse much.
 */
export interface LintRule {
  name: string;
  summary: string;
  element?(element: Element, context: LintContext): void;
  type?(type: MergedType, context: LintContext): void;
  field?(field: Field, context: LintContext): void;
  wholeSchema?(context: SchemaLintContext): void;
}
