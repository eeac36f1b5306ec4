import { ArrowRight, Circle, CircleCheck } from 'lucide-react';
import { type ReactNode, useCallback, useEffect, useEffectEvent, useState } from 'react';
import { Link } from 'wouter';
import { Doc } from 'yjs';
import { applySplices, textOf } from '../../drafting/document.ts';
import { Design, useDesign } from '../analysis/design.ts';
import { Code } from '../editor/code.tsx';
import { Editor } from '../editor/editor.tsx';
import { Markdown } from '../reference/markdown.tsx';
import { Button } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import { recall, remember } from '../ui/remembered.ts';
import { useAsync } from '../ui/use-async.ts';
import { Problems } from '../workbench/problems.tsx';
import { Attempt, type Lesson } from './exercise.ts';
import { Summary } from './rule-link.tsx';

interface LessonProps {
  lesson: Lesson;
  next: Lesson | undefined;
  onDone(): void;
}

export function LessonPage(props: LessonProps): ReactNode {
  const { lesson } = props;
  const design = usePractice(lesson);
  return (
    <div className="lesson fill">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it has no link, and must scroll from the keyboard */}
      <article className="scroll lesson-text stack" tabIndex={0}>
        <h1>{lesson.title}</h1>
        {lesson.body.map((part) =>
          typeof part === 'string' ? (
            <Markdown key={part} text={part} />
          ) : (
            <Code key={part.sdl} sdl={part.sdl} />
          ),
        )}
      </article>
      <section className="fill down" aria-label="Exercise">
        {design && <Exercise {...props} design={design} />}
      </section>
    </div>
  );
}

/** The learner's text, which this browser keeps. */
function usePractice({ slug, start }: Lesson): Design | undefined {
  const [design, setDesign] = useState<Design>();
  useEffect(() => {
    const practice = new Design(new Doc(), async () => start);
    const text = textOf(practice.doc);
    text.insert(0, recall(`lesson:${slug}`, start));
    text.observe(() => remember(`lesson:${slug}`, practice.text));
    practice.configure({ lint: false }, false);
    setDesign(practice);
    return () => practice.destroy();
  }, [slug, start]);
  return design;
}

function Exercise({ lesson, next, onDone, design }: LessonProps & { design: Design }): ReactNode {
  const diagnostics = useDesign(design, (state) => state.diagnostics);
  const verdict = useAsync(
    useCallback(async () => {
      const changes = await design.ask((engine) => engine.changesSince(lesson.start)).catch(() => []);
      const attempt = new Attempt(design.state.definitions, changes);
      const met = lesson.goals.map(({ isMet }) => Boolean(isMet(attempt)));
      return {
        met: [...met, met.includes(true) && diagnostics?.length === 0],
        breaking: changes.find(({ level }) => level === 'BREAKING'),
      };
    }, [design, lesson, diagnostics]),
  );
  const isDone = verdict?.met.every(Boolean) ?? false;
  const finish = useEffectEvent(onDone);
  useEffect(() => void (isDone && finish()), [isDone]);

  const put = (text: string) => (): void =>
    design.change(() => applySplices(textOf(design.doc), [{ start: 0, end: design.text.length, text }]));
  return (
    <>
      <div className="goals stack tight">
        <div className="row">
          <h2 className="grow">Your turn</h2>
          <Button look="quiet" isSmall onClick={put(lesson.start)}>
            Start again
          </Button>
          <Button look="quiet" isSmall onClick={put(lesson.solution)}>
            Show a solution
          </Button>
        </div>
        <ul className="stack tight" aria-label="Goals">
          {[...lesson.goals.map(({ task }) => task), 'Leave the schema valid.'].map((task, index) => (
            <li key={task} className="row top">
              {verdict?.met[index] ? (
                <CircleCheck className="toned tone-success" role="img" aria-label="Done:" />
              ) : (
                <Circle className="muted" role="img" aria-label="To do:" />
              )}
              <span>
                <Summary text={task} />
              </span>
            </li>
          ))}
        </ul>
        {lesson.showsBreaking && verdict?.breaking && (
          <Notice tone="warning">Breaking: {verdict.breaking.message}</Notice>
        )}
        {isDone && (
          <Notice
            tone="success"
            action={
              <Link href={next ? `/learn/${next.slug}` : '/'} className="button small">
                {next?.title ?? 'Design your own'} <ArrowRight />
              </Link>
            }
          >
            That is all of it.
          </Notice>
        )}
      </div>
      <Editor design={design} />
      {diagnostics && diagnostics.length > 0 && (
        <div className="lesson-problems">
          <Problems design={design} diagnostics={diagnostics} />
        </div>
      )}
    </>
  );
}
