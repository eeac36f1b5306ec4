import './templates.css';
import { Download, SearchX, Star } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { Frame } from '../shell/frame.tsx';
import { Badge } from '../ui/notice.tsx';
import { Page } from '../ui/section.tsx';
import { Empty } from '../ui/states.tsx';
import { More } from '../ui/table.tsx';
import { useSettled } from '../ui/use-settled.ts';
import { count, sentenceCase } from '../ui/words.ts';
import { FilterBar, queryOf, useFilters } from './filters.tsx';
import { Badges, Rating } from './marks.tsx';
import { useRegistryPages } from './registry.ts';
import type { Listed } from './template.ts';
import { Waiting } from './waiting.tsx';

const TYPING_MS = 200;
const TAGS_ON_A_CARD = 5;

export default function GalleryPage(): ReactNode {
  return (
    <Frame
      crumbs={[{ label: 'Templates', href: '/templates' }]}
      tabs={{ '': { label: 'Gallery', page: <Gallery /> } }}
    />
  );
}

function Gallery(): ReactNode {
  const filters = useFilters();
  return (
    <Page title="Templates" about="Answer a few questions, and get a project that is ready to run." isWide>
      <div className="stack">
        <FilterBar filters={filters} />
        <Results query={useSettled(queryOf(filters), TYPING_MS)} />
      </div>
    </Page>
  );
}

function Results({ query }: { query: string }): ReactNode {
  const { pages, loadMore, ...waiting } = useRegistryPages<{ templates: Listed[]; total: number }>('', query);
  if (!pages) return <Waiting {...waiting} />;
  // A download can move a template from one page to another.
  const templates = new Map(pages.flatMap((page) => page.templates).map((each) => [each.name, each]));
  return (
    <>
      <div className="row">
        <p className="muted grow" role="status">
          {count(pages[0]?.total ?? 0, 'template')}
        </p>
        {query && <Link href="/templates">Clear the filters</Link>}
      </div>
      {templates.size === 0 && (
        <Empty icon={SearchX} title="No template matches">
          Try fewer words, or clear the filters.
        </Empty>
      )}
      <ul className="cards template-cards" aria-label="Matching templates">
        {Array.from(templates, ([name, template]) => (
          <li key={name}>
            <Card template={template} />
          </li>
        ))}
      </ul>
      <More loadMore={loadMore} />
    </>
  );
}

function Card({ template }: { template: Listed }): ReactNode {
  const { name, version, category, author, description, keywords, downloads, stars, rating } = template;
  return (
    <Link href={`/templates/${name}`} className="card padded">
      <div>
        <div className="row">
          <h2 className="grow truncate">{name}</h2>
          <Badges template={template} />
        </div>
        <p className="hint truncate">
          {[version, sentenceCase(category), author?.name].filter(Boolean).join(' · ')}
        </p>
      </div>
      <p className="description">{description}</p>
      <div className="tags">
        {[...new Set(keywords)].slice(0, TAGS_ON_A_CARD).map((tag) => (
          <Badge key={tag}>{tag}</Badge>
        ))}
      </div>
      <div className="row wrap hint tallies">
        <span>
          <Download /> {count(downloads, 'download')}
        </span>
        <span className="grow">
          <Star /> {count(stars, 'star')}
        </span>
        {rating.average !== null && (
          <span>
            <Rating value={rating.average} /> ({rating.count})
          </span>
        )}
      </div>
    </Link>
  );
}
