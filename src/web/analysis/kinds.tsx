import type { ReactNode } from 'react';
import type { DefinitionInfo } from '../../engine/language/definitions.ts';

export type Kind = DefinitionInfo['kind'];

export const KINDS: Record<Kind, { label: string; letter: string; colour: string }> = {
  OBJECT: { label: 'Object', letter: 'O', colour: 'var(--blue)' },
  INTERFACE: { label: 'Interface', letter: 'I', colour: 'var(--purple)' },
  UNION: { label: 'Union', letter: 'U', colour: 'var(--pink)' },
  ENUM: { label: 'Enum', letter: 'E', colour: 'var(--green)' },
  INPUT: { label: 'Input', letter: 'In', colour: 'var(--orange)' },
  SCALAR: { label: 'Scalar', letter: 'Sc', colour: 'var(--teal)' },
  DIRECTIVE: { label: 'Directive', letter: '@', colour: 'var(--muted)' },
};

export const ROOTS = {
  QUERY: { label: 'Query', purpose: 'What clients can read.' },
  MUTATION: { label: 'Mutation', purpose: 'What clients can change.' },
  SUBSCRIPTION: { label: 'Subscription', purpose: 'What clients can follow live.' },
};

export type Root = keyof typeof ROOTS;

/** A root type goes by its operation. */
export function lookOf(definition: { kind: Kind; rootOf?: Root | null }): (typeof KINDS)[Kind] {
  const { kind, rootOf } = definition;
  return rootOf
    ? { label: ROOTS[rootOf].label, letter: rootOf.charAt(0), colour: 'var(--accent)' }
    : KINDS[kind];
}

export function KindMark({ of }: { of: Parameters<typeof lookOf>[0] }): ReactNode {
  const { label, letter, colour } = lookOf(of);
  return (
    <span className="kind-mark" data-letter={letter} style={{ color: colour }} title={label} aria-hidden />
  );
}

/** Roots first, and then each kind, each with its heading. */
export function groupByKind(
  definitions: Iterable<DefinitionInfo>,
): [heading: string, members: DefinitionInfo[]][] {
  const groups = Map.groupBy(definitions, (definition) =>
    'rootOf' in definition && definition.rootOf ? 'Operation' : KINDS[definition.kind].label,
  );
  const rank = (definition: DefinitionInfo): number =>
    'rootOf' in definition ? Object.keys(ROOTS).indexOf(definition.rootOf ?? '') : -1;
  return ['Operation', ...Object.values(KINDS).map(({ label }) => label)].map((label) => [
    `${label}s`,
    (groups.get(label) ?? []).sort(
      (a, b) => rank(a) - rank(b) || (a.name.toLowerCase() < b.name.toLowerCase() ? -1 : 1),
    ),
  ]);
}
