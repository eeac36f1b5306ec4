import './learn.css';
import { Circle, CircleCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { Frame } from '../shell/frame.tsx';
import { NotFound } from '../shell/not-found.tsx';
import { useRemembered } from '../ui/remembered.ts';
import { LessonPage } from './lesson-page.tsx';
import { LESSONS } from './lessons.ts';
import { Rules } from './rules.tsx';

export default function LearnPage({
  params: { section, rule },
}: {
  params: { section?: string; rule?: string };
}): ReactNode {
  const isRules = section === 'rules';
  return (
    <Frame
      crumbs={[{ label: 'Learn', href: '/learn' }]}
      section={isRules ? 'rules' : ''}
      tabs={{
        '': { label: 'Lessons', page: <Lessons slug={section} /> },
        rules: { label: 'Lint rules', page: <Rules rule={rule} /> },
      }}
    />
  );
}

function Lessons({ slug }: { slug: string | undefined }): ReactNode {
  const [done, setDone] = useRemembered<string[]>('lessons', []);
  const index = slug ? LESSONS.findIndex((lesson) => lesson.slug === slug) : 0;
  const lesson = LESSONS[index];
  return (
    <div className="fill beside-side">
      <nav className="side lessons" aria-label="Lessons">
        <div className="scroll side-list">
          <h2 className="eyebrow">
            {done.length} of {LESSONS.length} done
          </h2>
          {LESSONS.map((each) => (
            <Link
              key={each.slug}
              href={`/learn/${each.slug}`}
              className="side-link"
              aria-current={each === lesson ? 'page' : undefined}
            >
              {done.includes(each.slug) ? (
                <CircleCheck className="toned tone-success" role="img" aria-label="Done:" />
              ) : (
                <Circle className="muted" />
              )}
              {each.title}
            </Link>
          ))}
        </div>
      </nav>
      {lesson ? (
        <LessonPage
          key={lesson.slug}
          lesson={lesson}
          next={LESSONS[index + 1]}
          onDone={() => setDone([...new Set([...done, lesson.slug])])}
        />
      ) : (
        <NotFound />
      )}
    </div>
  );
}
