import { Download } from 'lucide-react';
import { type ReactNode, type SubmitEvent, useMemo, useState } from 'react';
import { flushSync } from 'react-dom';
import type { Value } from '../../engine/template/expression/values.ts';
import { describeProblem, type Problem } from '../../engine/template/problem.ts';
import { ApiError } from '../api/http.ts';
import { Button } from '../ui/button.tsx';
import { download } from '../ui/download.ts';
import { Notice } from '../ui/notice.tsx';
import { messageOf } from '../ui/words.ts';
import { PromptField } from './prompt-field.tsx';
import { answersOf, askedQuestions, type Entries } from './questions.ts';
import { generateZip } from './registry.ts';
import type { Template } from './template.ts';

interface Outcome {
  isDone?: boolean;
  /** What the server found, each at an answer or at a file of the template. */
  refused?: Problem[];
  failure?: string;
}

export default function ProjectForm({ template }: { template: Template }): ReactNode {
  const [entries, setEntries] = useState<Entries>(new Map());
  const [wasSubmitted, setSubmitted] = useState(false);
  const [isBusy, setBusy] = useState(false);
  const [{ isDone, refused = [], failure }, setOutcome] = useState<Outcome>({});
  const { asked, problems } = useMemo(() => askedQuestions(template.form, entries), [template.form, entries]);
  const fileName = `${template.name}.zip`;

  const enter = (name: string, entry: Value): void => {
    setEntries(new Map(entries).set(name, entry));
    setOutcome({ refused: refused.filter(({ place }) => place !== name) });
  };

  const submit = async (event: SubmitEvent<HTMLFormElement>): Promise<void> => {
    event.preventDefault();
    if (isBusy) return;
    const form = event.currentTarget;
    const show = (outcome: Outcome): void => {
      flushSync(() => setOutcome(outcome));
      form.querySelector<HTMLElement>('[aria-invalid=true]')?.focus();
    };
    setSubmitted(true);
    show({});
    if (asked.some(({ fault }) => fault)) return;
    setBusy(true);
    try {
      download(fileName, await generateZip(template, answersOf(asked)));
      show({ isDone: true });
    } catch (error) {
      const details = error instanceof ApiError ? error.facts.details : undefined;
      show(
        details?.length
          ? { refused: details.map(({ field, message }) => ({ place: field, message })) }
          : { failure: messageOf(error) },
      );
    } finally {
      setBusy(false);
    }
  };

  const elsewhere = refused.filter(({ place }) => !asked.some(({ prompt }) => prompt.name === place));
  const templateFaults = [...new Set([...problems, ...elsewhere].map(describeProblem))];
  return (
    <form className="stack project-form" noValidate onSubmit={submit}>
      {asked.length === 0 && <p>This template has nothing to ask.</p>}
      {asked.map((question) => {
        const { name } = question.prompt;
        return (
          <PromptField
            key={name}
            question={question}
            entry={entries.get(name)}
            fault={(wasSubmitted && question.fault) || refused.find(({ place }) => place === name)?.message}
            onEnter={(entry) => enter(name, entry)}
          />
        );
      })}
      {templateFaults.length > 0 && (
        <Notice tone="danger">
          <strong>The template fails with these answers.</strong>
          {templateFaults.map((fault) => (
            <p key={fault}>{fault}</p>
          ))}
        </Notice>
      )}
      {failure && <Notice tone="danger">{failure}</Notice>}
      <div className="row">
        <Button type="submit" look="primary" icon={Download} isBusy={isBusy}>
          Download the zip
        </Button>
      </div>
      {isDone && (
        <Notice tone="success">
          Your project is in {fileName}. Keep its hidden files: <code>schemaloom upgrade</code> needs them to
          bring in later versions.
        </Notice>
      )}
    </form>
  );
}
