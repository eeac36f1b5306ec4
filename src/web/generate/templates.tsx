import { type ReactNode, useState } from 'react';
import { navigate } from 'wouter/use-browser-location';
import { refreshPage } from '../api/cache.ts';
import { graphql, mutate, present, useGraphql } from '../api/graphql.ts';
import { useUser } from '../api/session.ts';
import { Button } from '../ui/button.tsx';
import { Menu } from '../ui/menu.tsx';
import { Notice } from '../ui/notice.tsx';
import { useRemembered } from '../ui/remembered.ts';
import { showToast } from '../ui/toast.tsx';
import { FileView } from './file-view.tsx';
import type { TextFile } from './generation.ts';
import { askForPath, deleteGenerator, SAVE_GENERATOR } from './generators.tsx';
import { Output, type OutputProps } from './output.tsx';

const TEMPLATES = graphql(
  `query ($id: ID!) { project(id: $id) { generators { name revision files { path text } } } }`,
);

/** Edits that are not saved, and the revision that they began from. */
interface Unsaved {
  baseRevision: number;
  files: TextFile[];
}

/** A generator's templates beside what they write. This browser keeps edits until they are saved or discarded. */
export function Templates({
  schema,
  target,
  name,
}: Pick<OutputProps, 'schema' | 'target'> & { name: string }): ReactNode {
  const {
    canEdit,
    project: { id: projectId },
  } = schema;
  const { generators } = present(useGraphql(TEMPLATES, { id: projectId }).project);
  const saved = generators.find((each) => each.name === name);
  const [unsaved, setUnsaved] = useRemembered<Unsaved | null>(
    `templates:${useUser().id}:${projectId}:${name}`,
    null,
  );
  if (!saved) return null;

  const { files } = unsaved ?? saved;
  const baseRevision = unsaved?.baseRevision ?? saved.revision;
  const save = async (over: number): Promise<void> => {
    await mutate(SAVE_GENERATOR, { projectId, name, files, baseRevision: over });
    await refreshPage();
    // What was typed while the save was on its way stays unsaved.
    setUnsaved((latest) => (latest && latest.files !== files ? { ...latest, baseRevision: over + 1 } : null));
    showToast(`Saved ${name}.`);
  };
  const remove = async (): Promise<void> => {
    if (!(await deleteGenerator(projectId, name))) return;
    setUnsaved(null);
    navigate(`/schemas/${schema.id}/generate`);
  };
  const actions = canEdit && (
    <>
      <Menu
        label={`Actions for ${name}`}
        actions={[
          unsaved !== null && { label: 'Discard your edits', run: () => setUnsaved(null) },
          { label: 'Delete the generator', run: remove },
        ]}
      />
      <Button disabled={!unsaved} onClick={() => save(baseRevision)}>
        {unsaved ? 'Save templates' : 'Templates are saved'}
      </Button>
    </>
  );
  return (
    <Output schema={schema} target={target} title={name} templates={files} actions={actions}>
      <section className="fill down templates" aria-label="Templates">
        {baseRevision < saved.revision && (
          <Notice
            tone="warning"
            isBanner
            action={
              <Button isSmall onClick={() => save(saved.revision)}>
                Save over theirs
              </Button>
            }
          >
            Someone has saved this generator since you began. Discard your edits to see theirs.
          </Notice>
        )}
        <TemplateEditor
          files={files}
          onChange={canEdit ? (next) => setUnsaved({ baseRevision, files: next }) : undefined}
        />
      </section>
    </Output>
  );
}

function TemplateEditor({
  files,
  onChange,
}: {
  files: TextFile[];
  onChange?: (files: TextFile[]) => void;
}): ReactNode {
  const [chosen, choose] = useState<string>();
  const file = files.find(({ path }) => path === chosen) ?? (files[0] as TextFile);
  const others = files.filter((each) => each !== file);
  const pathsOf = (some: TextFile[]): string[] => some.map(({ path }) => path);
  const replace = (change: Partial<TextFile>): void =>
    onChange?.(files.map((each) => (each === file ? { ...file, ...change } : each)));

  const add = async (): Promise<void> => {
    const path = await askForPath('New template', pathsOf(files));
    if (path) onChange?.([...files, { path, text: '' }]);
    choose(path ?? chosen);
  };
  const rename = async (): Promise<void> => {
    const path = await askForPath(`Rename ${file.path}`, pathsOf(others), file.path);
    if (path) replace({ path });
    choose(path ?? chosen);
  };
  return (
    <>
      <div className="side-head file-head">
        <select
          className="input mono grow"
          aria-label="Template"
          value={file.path}
          onChange={({ target }) => choose(target.value)}
        >
          {files.map(({ path }) => (
            <option key={path}>{path}</option>
          ))}
        </select>
        {onChange && (
          <Menu
            label="Actions for the templates"
            actions={[
              { label: 'New template', run: add },
              { label: 'Rename this one', run: rename },
              others.length > 0 && { label: 'Remove this one', run: () => onChange(others) },
            ]}
          />
        )}
      </div>
      <FileView
        key={file.path}
        file={file}
        label="Template text"
        onChange={onChange && ((text) => replace({ text }))}
      />
      <p className="hint model-hint">
        <code>{'{{ schema | json: 2 }}'}</code> shows all that a template can read.{' '}
        <code>{'{% file path %}'}</code> to <code>{'{% endfile %}'}</code> writes another file.
      </p>
    </>
  );
}
