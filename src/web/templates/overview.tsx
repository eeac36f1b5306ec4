import { PackagePlus } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { Link } from 'wouter';
import { OutwardLink } from '../reference/markdown.tsx';
import { Time } from '../ui/time.tsx';
import { count, sentenceCase } from '../ui/words.ts';
import { Command } from './command.tsx';
import { Document } from './document.tsx';
import { galleryPath } from './filters.tsx';
import { pathTo, type Template } from './template.ts';

const TOOLS = new Map([
  ['node', 'Node'],
  ['npm', 'npm'],
]);

export function Overview({ template }: { template: Template }): ReactNode {
  const { version, category, author, publisher, license, projectId, downloads, rating, manifest } = template;
  const { dependencies, giseVersion, compatibility, repository } = manifest;
  const tabLink = (section: string, text: string): ReactNode => (
    <Link href={pathTo(template, section, version)}>{text}</Link>
  );
  return (
    <div className="template-columns">
      <Document text={template.readme} />
      <aside className="stack" aria-label="About this template">
        <Link href={pathTo(template, 'create', version)} className="button primary">
          <PackagePlus /> Use this template
        </Link>
        <Command template={template} />
        <Facts
          title="About"
          facts={Object.entries({
            Category: <Link href={galleryPath({ category })}>{sentenceCase(category)}</Link>,
            Author: author && <Link href={galleryPath({ author: author.name })}>{author.name}</Link>,
            Publisher: publisher?.name,
            'Private to': projectId && <Link href={`/projects/${projectId}`}>Its project</Link>,
            Licence: license,
            Repository: repository && (
              <OutwardLink href={repository.url.replace(/^git\+/, '')}>{repository.url}</OutwardLink>
            ),
            Published: <Time at={template.publishedAt} />,
            Usage: tabLink('usage', count(downloads, 'download')),
            Rating: tabLink(
              'reviews',
              rating.average === null
                ? 'None yet'
                : `${rating.average} of 5, from ${count(rating.count, 'review')}`,
            ),
          })}
        />
        <Facts
          title="Requirements"
          facts={[
            ...Object.entries(dependencies).map(([tool, range]): Fact => [TOOLS.get(tool) ?? tool, range]),
            ['Template format', giseVersion],
            ['Platforms', compatibility.platforms.join(', ') || 'Any'],
          ]}
        />
        <Tags title="Tags" filter="tags" words={template.keywords} />
        <Tags title="Features" filter="features" words={template.features} />
      </aside>
    </div>
  );
}

type Fact = [name: string, value: ReactNode];

/** A fact with no value is left out. */
function Facts({ title, facts }: { title: string; facts: Fact[] }): ReactNode {
  return (
    <section className="stack tight">
      <h2 className="eyebrow">{title}</h2>
      <dl className="facts">
        {facts
          .filter(([, value]) => value)
          .map(([name, value]) => (
            <Fragment key={name}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </Fragment>
          ))}
      </dl>
    </section>
  );
}

function Tags({
  title,
  filter,
  words,
}: {
  title: string;
  filter: 'tags' | 'features';
  words: string[];
}): ReactNode {
  if (words.length === 0) return null;
  return (
    <section className="stack tight">
      <h2 className="eyebrow">{title}</h2>
      <div className="tags">
        {[...new Set(words)].map((word) => (
          <Link key={word} href={galleryPath({ [filter]: word })} className="badge tone-plain">
            {word}
          </Link>
        ))}
      </div>
    </section>
  );
}
