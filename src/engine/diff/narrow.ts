import { type MergedType, mergeType } from '../model/merged.ts';
import type { Outline } from '../model/outline.ts';
import { parseDefinition, type TypeKind } from '../read/definition.ts';
import { skimDefinition } from '../read/skim.ts';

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
    let body = '';
    for (const [member, text] of members) if (other.members.get(member) !== text) body += `\n${text}`;
    return mergeType(kind, [parseDefinition({ text: body ? `${header}{${body}}` : header, start: 0 })]);
  };
  return [without(was, now), without(now, was)];
}

function piecesOf(schema: Outline, name: string): Pieces | undefined {
  const [definition, extension] = schema.definitionsOf(name);
  if (!definition || extension) return undefined;
  const { text } = definition;
  const members = new Map<string, string>();
  let header: string | undefined;
  const isSkimmed = skimDefinition(text, 0, ({ 0: member, 1: memberName = '', index }) => {
    header ??= text.slice(0, index - 1);
    members.set(memberName, member);
  });
  return isSkimmed && header ? { header, members } : undefined;
}
