import './generate.css';
import { FileCode, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useSearchParams } from 'wouter';
import { navigate } from 'wouter/use-browser-location';
import { TARGETS } from '../../engine/generate/targets.ts';
import { graphql, present, useGraphql } from '../api/graphql.ts';
import type { OpenSchema } from '../schema/schema.ts';
import { SourceSelect, useSource } from '../schema/source.tsx';
import { Boundary } from '../ui/boundary.tsx';
import { Button } from '../ui/button.tsx';
import { Empty } from '../ui/states.tsx';
import { addGenerator } from './generators.tsx';
import { Output } from './output.tsx';
import { generatePath } from './paths.ts';
import { Templates } from './templates.tsx';

const GENERATORS = graphql(`query ($id: ID!) { project(id: $id) { generators { name } } }`);

const GROUPS = Map.groupBy(
  TARGETS.filter(({ name }) => name !== 'custom'),
  ({ group }) => group,
);

export default function Generate({
  schema,
  item,
}: {
  schema: OpenSchema;
  item: string | undefined;
}): ReactNode {
  const { id, project } = schema;
  const { source } = useSource(schema);
  const { generators } = present(useGraphql(GENERATORS, { id: project.id }).project);
  const target = TARGETS.find(({ name }) => name === item) ?? TARGETS[0];
  const wanted = useSearchParams()[0].get('generator');
  const generator =
    target.name === 'custom' ? generators.find(({ name }) => name === wanted)?.name : undefined;
  const add = async (): Promise<void> => {
    const name = await addGenerator(project.id);
    if (name) navigate(generatePath(id, 'custom', source, name));
  };
  const addButton = schema.canEdit && (
    <Button look="quiet" isSmall icon={Plus} onClick={add}>
      New generator
    </Button>
  );

  return (
    <div className="fill beside-side">
      <nav className="side targets" aria-label="Targets">
        <div className="scroll side-list">
          {[...GROUPS].map(([group, targets]) => (
            <section key={group}>
              <h2 className="eyebrow">{group}</h2>
              {targets.map(({ name, summary }) => (
                <Link
                  key={name}
                  href={generatePath(id, name, source)}
                  className="side-link"
                  title={summary}
                  aria-current={name === target.name ? 'page' : undefined}
                >
                  {name}
                </Link>
              ))}
            </section>
          ))}
          {(generators.length > 0 || schema.canEdit) && <h2 className="eyebrow">Your templates</h2>}
          {generators.map(({ name }) => (
            <Link
              key={name}
              href={generatePath(id, 'custom', source, name)}
              className="side-link"
              aria-current={name === generator ? 'page' : undefined}
            >
              <span className="truncate">{name}</span>
            </Link>
          ))}
          {addButton}
        </div>
        <div className="side-head">
          <SourceSelect
            schema={schema}
            label="Generate from"
            onChange={(next) => navigate(generatePath(id, target.name, next, generator))}
          />
        </div>
      </nav>
      <Boundary key={`${target.name} ${generator}`}>
        {target.name !== 'custom' ? (
          <Output schema={schema} target={target} title={target.name} />
        ) : generator ? (
          <Templates schema={schema} target={target} name={generator} />
        ) : (
          <Empty
            icon={FileCode}
            title={wanted ? 'The project has no generator of that name' : 'Your own generators'}
            action={addButton}
          >
            A generator is a set of Liquid templates that writes files from the schema.
          </Empty>
        )}
      </Boundary>
    </div>
  );
}
