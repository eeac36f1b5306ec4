import { type ReactNode, useCallback } from 'react';
import { Link } from 'wouter';
import { withEngine } from '../analysis/engine.ts';
import { Code } from '../editor/code.tsx';
import { Markdown } from '../reference/markdown.tsx';
import { NotFound } from '../shell/not-found.tsx';
import { ToneIcon } from '../ui/notice.tsx';
import { Page, Section } from '../ui/section.tsx';
import { useAsync } from '../ui/use-async.ts';
import { EXPLANATIONS } from './explanations.ts';
import { Summary } from './rule-link.tsx';

export function Rules({ rule = Object.keys(EXPLANATIONS)[0] }: { rule: string | undefined }): ReactNode {
  const rules = useAsync(useCallback(() => withEngine((engine) => engine.rules()), []));
  const [name, explanation] = Object.entries(EXPLANATIONS).find(([each]) => each === rule) ?? [];
  return (
    <div className="fill beside-side">
      <nav className="side lessons" aria-label="Rules">
        <div className="scroll side-list">
          {Object.keys(EXPLANATIONS).map((each) => (
            <Link
              key={each}
              href={`/learn/rules/${each}`}
              className="side-link mono"
              aria-current={each === rule ? 'page' : undefined}
            >
              {each}
            </Link>
          ))}
        </div>
      </nav>
      {name && explanation ? (
        <Page
          title={name}
          about={<Summary text={rules?.find((each) => each.name === name)?.summary ?? '\u00A0'} />}
        >
          <Section title="Why">
            <Markdown text={explanation.why} />
          </Section>
          <div className="examples">
            <Example tone="warning" title="It warns of" sdl={explanation.bad} />
            <Example tone="success" title="It accepts" sdl={explanation.good} />
          </div>
          <Section
            title="If it does not apply"
            about="An owner can change its level in the project's checks. To silence it for one element, put this on the line above."
          >
            <Code sdl={`# schemaloom-ignore ${name} - and say why`} />
          </Section>
        </Page>
      ) : (
        <NotFound />
      )}
    </div>
  );
}

function Example({
  tone,
  title,
  sdl,
}: {
  tone: 'warning' | 'success';
  title: string;
  sdl: string;
}): ReactNode {
  return (
    <div className="stack tight">
      <h2 className="row">
        <ToneIcon tone={tone} /> {title}
      </h2>
      <Code sdl={sdl} />
    </div>
  );
}
