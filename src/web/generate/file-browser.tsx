import { Copy } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useState } from 'react';
import { IconButton } from '../ui/button.tsx';
import { copy } from '../ui/copyable.tsx';
import { SearchInput } from '../ui/search-input.tsx';
import { useFirst } from '../ui/table.tsx';
import { count } from '../ui/words.ts';
import { FileView } from './file-view.tsx';
import type { TextFile } from './generation.ts';

/** What a reader most likely came for, best first. */
const OPENED_FIRST = [/^README\.md$/, /^schema\.ts$/];

const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1);

/** Where it is narrow, the files are in a menu and not a list. */
export function FileBrowser({ files, isNarrow }: { files: TextFile[]; isNarrow: boolean }): ReactNode {
  const [chosen, choose] = useState<string>();
  const likely = OPENED_FIRST.flatMap((pattern) => files.filter(({ path }) => pattern.test(path)));
  const file = files.find(({ path }) => path === chosen) ?? likely[0] ?? (files[0] as TextFile);
  return (
    <div className="fill">
      {!isNarrow && <FileList files={files} current={file} onChoose={choose} />}
      <div className="fill down">
        <div className="side-head file-head">
          {isNarrow ? (
            <select
              className="input mono grow"
              aria-label="Generated file"
              value={file.path}
              onChange={({ target }) => choose(target.value)}
            >
              {files.map(({ path }) => (
                <option key={path}>{path}</option>
              ))}
            </select>
          ) : (
            <h2 className="mono truncate grow">{file.path}</h2>
          )}
          <IconButton icon={Copy} label="Copy the file" onClick={() => copy(file.text, 'file')} />
        </div>
        <FileView key={file.path} file={file} label="Preview" />
      </div>
    </div>
  );
}

/** The list is one stop for Tab. */
function moveByArrows(event: KeyboardEvent<HTMLElement>): void {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!step) return;
  event.preventDefault();
  const all = [
    ...(event.currentTarget.closest('nav')?.querySelectorAll<HTMLElement>('button.side-link') ?? []),
  ];
  const next = all[all.indexOf(event.currentTarget) + step];
  next?.click();
  next?.focus();
}

interface FileListProps {
  files: TextFile[];
  current: TextFile;
  onChoose(path: string): void;
}

function FileList({ files, current, onChoose }: FileListProps): ReactNode {
  const [words, setWords] = useState('');
  const matching = files.filter(({ path }) => path.toLowerCase().includes(words.trim().toLowerCase()));
  const [shown, more] = useFirst(
    matching.toSorted((a, b) => folderOf(a.path).localeCompare(folderOf(b.path))),
  );
  return (
    <nav className="side files" aria-label="Files">
      <div className="side-head">
        <SearchInput
          label={`Search ${count(files.length, 'file')}`}
          className="grow"
          value={words}
          onText={setWords}
        />
      </div>
      <div className="scroll side-list">
        {matching.length === 0 && <p className="muted side-link">No path has that.</p>}
        {[...Map.groupBy(shown, ({ path }) => folderOf(path))].map(([folder, inFolder]) => (
          <section key={folder}>
            {folder && <h2 className="muted">{folder}</h2>}
            {inFolder.map(({ path }) => (
              <button
                key={path}
                type="button"
                className="side-link"
                title={path}
                aria-label={path}
                aria-current={path === current.path || undefined}
                tabIndex={path === (shown.includes(current) ? current : shown[0])?.path ? 0 : -1}
                onClick={() => onChoose(path)}
                onKeyDown={moveByArrows}
              >
                <span className="truncate">{path.slice(folder.length)}</span>
              </button>
            ))}
          </section>
        ))}
        {more}
      </div>
    </nav>
  );
}
