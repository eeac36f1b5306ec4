import { Upload } from 'lucide-react';
import { type DragEvent, type ReactNode, useEffect, useEffectEvent, useState } from 'react';

const holdsFiles = ({ dataTransfer }: { dataTransfer: DataTransfer | null }): boolean =>
  dataTransfer?.types.includes('Files') ?? false;

/** A drop anywhere on the page counts, since a near miss would otherwise open the file in its place. */
export function DropZone({ onFiles }: { onFiles(files: File[]): void }): ReactNode {
  const [isOver, setOver] = useState(false);
  const take = useEffectEvent(onFiles);
  useEffect(() => {
    const stop = new AbortController();
    const on = (
      type: 'dragover' | 'dragleave' | 'drop',
      handle: (event: DragEvent['nativeEvent']) => void,
    ): void => addEventListener(type, (event) => holdsFiles(event) && handle(event), { signal: stop.signal });
    on('dragover', (event) => {
      event.preventDefault();
      setOver(true);
    });
    on('dragleave', ({ relatedTarget }) => relatedTarget || setOver(false));
    on('drop', (event) => {
      event.preventDefault();
      setOver(false);
      take([...(event.dataTransfer?.files ?? [])]);
    });
    return () => stop.abort();
  }, []);
  return (
    <label className={`drop-zone ${isOver ? 'over' : ''}`}>
      <Upload />
      <span>
        Drop files here, or <span className="link">choose some</span>
      </span>
      <span className="hint">Images, PDF, text, JSON, GraphQL and archives, of up to 10 MiB each.</span>
      <input
        type="file"
        className="unseen"
        aria-label="Files to upload"
        multiple
        onChange={({ target }) => {
          onFiles([...(target.files ?? [])]);
          target.value = '';
        }}
      />
    </label>
  );
}
