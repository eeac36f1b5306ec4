import { zipSync } from 'fflate';
import { Download, FileX, SlidersHorizontal } from 'lucide-react';
import type { ReactNode } from 'react';
import type { TARGETS } from '../../engine/generate/targets.ts';
import type { OpenSchema } from '../schema/schema.ts';
import { Button } from '../ui/button.tsx';
import { download } from '../ui/download.ts';
import { Notice } from '../ui/notice.tsx';
import { useRemembered } from '../ui/remembered.ts';
import { Empty, Loading } from '../ui/states.tsx';
import { count, messageOf } from '../ui/words.ts';
import { askForChoices, type Choices } from './choices.tsx';
import { FileBrowser } from './file-browser.tsx';
import { type TextFile, useGeneration } from './generation.ts';

export interface OutputProps {
  schema: OpenSchema;
  target: (typeof TARGETS)[number];
  title: string;
  templates?: TextFile[];
  actions?: ReactNode;
  /** Stands beside the files. */
  children?: ReactNode;
}

export function Output({ schema, target, title, templates, actions, children }: OutputProps): ReactNode {
  const [choices, setChoices] = useRemembered<Choices>(`generate:${schema.id}:${target.name}`, {});
  const { data, error, isCurrent } = useGeneration(schema, target.name, choices, templates);
  const { files = [], warnings = [] } = data ?? {};
  const choose = async (): Promise<void> =>
    setChoices((await askForChoices(schema, target, choices)) ?? choices);
  const save = (): void => download(`${choices.name ?? schema.name}-${title}.zip`, zipOf(files));

  return (
    <div className="fill down">
      <header className="generate-head row wrap">
        <div className="grow">
          <h1 className="truncate">{title}</h1>
          <p className="muted">{target.summary}</p>
        </div>
        {actions}
        <Button icon={SlidersHorizontal} onClick={choose}>
          Options
        </Button>
        <Button
          look="primary"
          icon={Download}
          disabled={!isCurrent || error !== null || files.length === 0}
          onClick={save}
        >
          Download zip
        </Button>
      </header>
      <div className="fill generate-body">
        {children}
        <section className="fill down generated" aria-label="Generated files" aria-busy={!isCurrent}>
          {error ? (
            <Notice tone="danger" isBanner>
              {messageOf(error)}
            </Notice>
          ) : !data ? (
            <Loading />
          ) : (
            <>
              <Warnings warnings={warnings} />
              {files.length > 0 ? (
                <FileBrowser files={files} isNarrow={children !== undefined} />
              ) : (
                <Empty icon={FileX} title="No files">
                  There was nothing to write for this schema.
                </Empty>
              )}
            </>
          )}
        </section>
      </div>
    </div>
  );
}

function Warnings({ warnings }: { warnings: string[] }): ReactNode {
  if (warnings.length === 0) return null;
  return (
    <Notice tone="warning" isBanner>
      <details open={warnings.length < 4}>
        <summary>{count(warnings.length, 'warning')}</summary>
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a long list scrolls, which the keyboard must be able to do */}
        <ul className="generate-warnings" tabIndex={0}>
          {warnings.map((warning) => (
            <li key={warning}>{warning}</li>
          ))}
        </ul>
      </details>
    </Notice>
  );
}

function zipOf(files: TextFile[]): Blob {
  const encoder = new TextEncoder();
  const entries = Object.fromEntries(files.map(({ path, text }) => [path, encoder.encode(text)]));
  return new Blob([zipSync(entries) as Uint8Array<ArrayBuffer>], { type: 'application/zip' });
}
