import './reference.css';
import { BookOpen, SearchX } from 'lucide-react';
import { type ReactNode, useDeferredValue, useMemo, useState } from 'react';
import { Link } from 'wouter';
import { navigate } from 'wouter/use-browser-location';
import { type DefinitionInfo, type Definitions, rootOf } from '../../engine/language/definitions.ts';
import { topOf } from '../../engine/model/coordinates.ts';
import { useDesign } from '../analysis/design.ts';
import { groupByKind, KindMark } from '../analysis/kinds.tsx';
import { search } from '../analysis/search.tsx';
import type { OpenSchema } from '../schema/schema.ts';
import { SourceSelect, useSource } from '../schema/source.tsx';
import { SearchInput } from '../ui/search-input.tsx';
import { MOD, useShortcuts } from '../ui/shortcuts.ts';
import { Empty, Loading } from '../ui/states.tsx';
import { useFirst } from '../ui/table.tsx';
import { DefinitionPage } from './definition-page.tsx';
import { useDefinitions } from './definitions.ts';
import { referencePath } from './paths.ts';

export default function Reference({
  schema,
  item,
}: {
  schema: OpenSchema;
  item: string | undefined;
}): ReactNode {
  const { id } = schema;
  const { source, version } = useSource(schema);
  const saved = useDefinitions(id, version);
  const drafted = useDesign(schema.workbench.design, ({ definitions, text }) =>
    source === 'draft' && text !== undefined ? definitions : undefined,
  );
  const definitions = saved ?? drafted;
  const [words, setWords] = useState('');
  const focusSearch = (): void => document.querySelector<HTMLElement>('.reference-index input')?.focus();
  useShortcuts(['/', `${MOD}+K`].map((keys) => ({ label: 'Search', keys, run: focusSearch })));
  if (!definitions) return <Loading />;

  const pathTo = (coordinate: string | undefined): string => referencePath(id, coordinate, source);
  // Some programs escape a link's `@` and `:` on the way.
  const wanted = item?.replace(/%40/g, '@').replace(/%3A/gi, ':');
  const definition = wanted
    ? definitions.get(topOf(wanted))
    : (rootOf(definitions, 'QUERY') ?? definitions.values().next().value);
  const openFirst = (): void =>
    void navigate(pathTo(search(definitions, words.trim())[0]?.element.coordinate ?? wanted));
  return (
    <div className="fill beside-side">
      <nav className="side reference-index" aria-label="Types">
        <div className="side-head">
          <SearchInput
            label="Search the docs"
            className="grow"
            value={words}
            onText={setWords}
            onKeyDown={({ key }) => key === 'Enter' && openFirst()}
          />
        </div>
        <Index definitions={definitions} words={words.trim()} current={definition} pathTo={pathTo} />
        <div className="side-head">
          <SourceSelect
            schema={schema}
            label="Docs of"
            onChange={(next) => navigate(referencePath(id, wanted, next))}
          />
        </div>
      </nav>
      {definition ? (
        <DefinitionPage
          key={definition.coordinate}
          definition={definition}
          definitions={definitions}
          wanted={wanted}
          pathTo={pathTo}
        />
      ) : (
        <Empty
          icon={wanted ? SearchX : BookOpen}
          title={wanted ? `There is no ${topOf(wanted)} here` : 'Nothing to document yet'}
        >
          {wanted
            ? 'It may be in another version, or only in the draft. Choose one at the foot of the list.'
            : 'Add a type in the design, and it gets a page here.'}
        </Empty>
      )}
    </div>
  );
}

interface IndexProps {
  definitions: Definitions;
  current: DefinitionInfo | undefined;
  pathTo(coordinate: string): string;
}

function Index({ words, ...props }: IndexProps & { words: string }): ReactNode {
  const { definitions, pathTo } = props;
  const settled = useDeferredValue(words);
  const matches = useMemo(() => (settled ? search(definitions, settled) : undefined), [definitions, settled]);
  const groups = useMemo(
    () => groupByKind(definitions.values()).filter(([, members]) => members.length > 0),
    [definitions],
  );
  return (
    <div className="scroll side-list">
      {matches?.length === 0 && <p className="muted side-link">No name or description has that.</p>}
      {matches?.map(({ definition, element }) => (
        <Link
          key={`${element.coordinate} ${element.line} ${element.column}`}
          href={pathTo(element.coordinate)}
          className="side-link"
          title={element.coordinate}
        >
          <KindMark of={definition} />
          <span className="truncate">{element.coordinate}</span>
        </Link>
      ))}
      {!matches &&
        groups.map(([heading, members]) => (
          <IndexGroup key={heading} {...props} heading={heading} members={members} />
        ))}
    </div>
  );
}

function IndexGroup({
  heading,
  members,
  current,
  pathTo,
}: IndexProps & { heading: string; members: DefinitionInfo[] }): ReactNode {
  const [first, more] = useFirst(members);
  return (
    <section>
      <h2 className="eyebrow">{heading}</h2>
      {first.map((definition) => (
        <Link
          key={definition.coordinate}
          href={pathTo(definition.coordinate)}
          className="side-link"
          aria-current={definition === current ? 'page' : undefined}
        >
          <KindMark of={definition} />
          <span className="truncate">{definition.name}</span>
        </Link>
      ))}
      {more}
    </section>
  );
}
