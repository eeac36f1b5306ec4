import { type ReactNode, useEffect, useMemo } from 'react';
import { Link } from 'wouter';
import {
  childrenOf,
  type DefinitionInfo,
  type Definitions,
  elementsIn,
  locate,
  type Member,
  writeDirective,
} from '../../engine/language/definitions.ts';
import { KindMark, lookOf } from '../analysis/kinds.tsx';
import { Badge, Notice } from '../ui/notice.tsx';
import { Section } from '../ui/section.tsx';
import { useFirst } from '../ui/table.tsx';
import { Markdown } from './markdown.tsx';

interface Context {
  definitions: Definitions;
  /** The coordinate in the address. */
  wanted: string | undefined;
  pathTo(coordinate: string): string;
}

const MEMBERS = { ENUM: 'Values', DIRECTIVE: 'Arguments' } as Record<string, string | undefined>;

export function DefinitionPage({
  definition,
  ...context
}: Context & { definition: DefinitionInfo }): ReactNode {
  const { definitions, wanted } = context;
  const { coordinate, name } = definition;
  const members = childrenOf(definition);
  const { users, holders, implementers } = useMemo(
    () => relativesOf(definition, definitions),
    [definition, definitions],
  );
  useEffect(() => void (wanted && document.getElementById(wanted)?.scrollIntoView()), [wanted]);
  const type = definition.kind === 'DIRECTIVE' ? undefined : definition;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a page with no link in it must still scroll from the keyboard
    <div className="scroll reference" tabIndex={0}>
      <article className="page stack loose">
        <div className="stack tight">
          <div className="row muted">
            <KindMark of={definition} /> {lookOf(definition).label}
          </div>
          <h1>{coordinate}</h1>
          <Directives of={definition} />
          <Markdown text={definition.description} />
          {definition.kind === 'DIRECTIVE' && (
            <p className="muted">
              {definition.repeatable ? 'Repeatable, on' : 'On'} <code>{definition.locations.join(', ')}</code>
            </p>
          )}
          {wanted && !locate(definitions, wanted) && (
            <Notice tone="warning">
              {name} has no {wanted} here. It may have been renamed or removed.
            </Notice>
          )}
        </div>
        <Names title="Implements" names={type?.interfaces ?? []} {...context} />
        <Names title="Is one of" names={type?.members ?? []} {...context} />
        {members.length > 0 && (
          <Section title={MEMBERS[definition.kind] ?? 'Fields'}>
            <ul className="card list">
              {members.map((member) => (
                <Entry key={`${member.line} ${member.column}`} member={member} {...context} />
              ))}
            </ul>
          </Section>
        )}
        <Names title="Implemented by" names={implementers} {...context} />
        <Names title="Member of" names={holders} {...context} />
        <Names title="Used by" names={users} {...context} />
      </article>
    </div>
  );
}

function Entry({ member, ...context }: Context & { member: Member }): ReactNode {
  const {
    coordinate,
    name,
    type,
    namedType = '',
    defaultValue,
    deprecationReason,
    arguments: args = [],
  } = member;
  const { definitions, wanted, pathTo } = context;
  const [opening, closing] = type?.split(namedType) ?? [];
  return (
    <li
      id={coordinate}
      className="entry stack tight"
      aria-current={coordinate === wanted ? 'location' : undefined}
    >
      <div className="signature mono">
        <Link href={pathTo(coordinate)} replace className="entry-name">
          {name}
        </Link>
        {type && (
          <span className="muted">
            : {opening}
            {definitions.has(namedType) ? <Link href={pathTo(namedType)}>{namedType}</Link> : namedType}
            {closing}
            {defaultValue && ` = ${defaultValue}`}
          </span>
        )}{' '}
        <Directives of={member} /> {deprecationReason !== null && <Badge tone="warning">Deprecated</Badge>}
      </div>
      <Markdown text={member.description} />
      <Markdown text={deprecationReason} />
      {args.length > 0 && (
        <ul className="arguments" aria-label={`Arguments of ${name}`}>
          {args.map((argument) => (
            <Entry key={`${argument.line} ${argument.column}`} member={argument} {...context} />
          ))}
        </ul>
      )}
    </li>
  );
}

function Directives({ of }: { of: Member }): ReactNode {
  const shown = of.directives.filter(({ name }) => name !== 'deprecated');
  return shown.length > 0 && <code className="muted">{shown.map(writeDirective).join(' ')}</code>;
}

function Names({
  title,
  names,
  definitions,
  pathTo,
}: Context & { title: string; names: string[] }): ReactNode {
  const [first, more] = useFirst([...new Set(names)]);
  if (names.length === 0) return null;
  return (
    <Section title={title}>
      <ul className="names mono">
        {first.map((name) => (
          <li key={name}>
            {locate(definitions, name) ? (
              <Link href={pathTo(name)} className="link">
                {name}
              </Link>
            ) : (
              name
            )}
          </li>
        ))}
      </ul>
      {more}
    </Section>
  );
}

function relativesOf(
  { kind, name }: DefinitionInfo,
  definitions: Definitions,
): Record<'users' | 'holders' | 'implementers', string[]> {
  const all = [...definitions.values()];
  const listing = (list: 'members' | 'interfaces'): string[] =>
    all
      .filter((other) => kind !== 'DIRECTIVE' && other.kind !== 'DIRECTIVE' && other[list].includes(name))
      .map((other) => other.name);
  const uses = (element: Member): boolean =>
    kind === 'DIRECTIVE'
      ? element.directives.some((applied) => applied.name === name)
      : element.namedType === name;
  return {
    users: all.flatMap((other) => [...elementsIn(other)].filter(uses).map(({ coordinate }) => coordinate)),
    holders: listing('members'),
    implementers: listing('interfaces'),
  };
}
