import { type MergedType, mergeType } from '../model/merged.ts';
import type { Outline } from '../model/outline.ts';
import { parseDefinition, type TypeKind } from '../read/definition.ts';
import { signaturesIn } from '../read/skim.ts';

interface Pieces {
  header: string;
  members: Map<string, string>;
}

/**
 * A type on both sides, less the members whose text is the same on both. The types that change are mostly
 * the largest, and change in few members. Offsets in the result mean nothing.
 */
export function narrowed(
  name: string,
  kind: TypeKind,
  before: Outline,
  after: Outline,
): [MergedType, MergedType] {
  const [was, now] = [piecesOf(before, name), piecesOf(after, name)];
  if (!was || !now) return [before.type(name), after.type(name)] as [MergedType, MergedType];

  const without = ({ header, members }: Pieces, other: Pieces): MergedType => {
    const own: string[] = [];
    for (const [member, text] of members) if (other.members.get(member) !== text) own.push(text);
    const text = own.length > 0 ? `${header}{${own.join(' ')}}` : header;
    return mergeType(kind, [parseDefinition({ text, start: 0 })]);
  };
  return [without(was, now), without(now, was)];
}

function piecesOf(schema: Outline, name: string): Pieces | undefined {
  const [definition, extension] = schema.definitionsOf(name);
  const signatures = definition && !extension ? signaturesIn(definition) : undefined;
  if (!definition || !signatures?.[0]) return undefined;
  const members = new Map<string, string>();
  for (const { name, start, end } of signatures) members.set(name, definition.text.slice(start, end));
  return { header: definition.text.slice(0, signatures[0].start - 1), members };
}
