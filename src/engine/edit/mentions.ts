import { type ASTNode, type ConstValueNode, Kind } from 'graphql';
import { findNamed } from '../model/lists.ts';
import type { Outline } from '../model/outline.ts';
import { namedTypeOf } from '../model/type-references.ts';
import { type Span, spanOf } from '../read/parser.ts';

/** An element's name, written somewhere other than in its definition. */
export interface Mention {
  /** The element's coordinate. */
  target: string;
  name: Span;
  /** What has to go if the target does. None for a name that cannot be taken out of its string. */
  holder: ASTNode | undefined;
}

/** The enum values and input fields in a value of some type. */
export function* inValue(
  outline: Outline,
  value: ConstValueNode,
  type: string,
  holder: ASTNode,
): Generator<Mention> {
  if (value.kind === Kind.ENUM) yield { target: `${type}.${value.value}`, name: spanOf(value), holder };
  if (value.kind === Kind.LIST) for (const item of value.values) yield* inValue(outline, item, type, item);
  if (value.kind !== Kind.OBJECT) return;
  for (const field of value.fields) {
    yield { target: `${type}.${field.name.value}`, name: spanOf(field.name), holder: field };
    const fieldType = findNamed(outline.type(type)?.inputFields, field.name.value)?.type;
    if (fieldType) yield* inValue(outline, field.value, namedTypeOf(fieldType), field);
  }
}
