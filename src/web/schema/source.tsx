import type { ReactNode } from 'react';
import { useSearchParams } from 'wouter';
import { numberIn } from '../history/version.tsx';
import { Options } from '../ui/form.tsx';
import type { OpenSchema } from './schema.ts';

/** Which text of a schema a page is about, as the address's `of` says. Unless given, the latest version. */
export type Source = 'draft' | 'published' | number | undefined;

/** The draft has no version. */
export function useSource({ latest, published }: OpenSchema): {
  source: Source;
  version: number | undefined;
} {
  const of = useSearchParams()[0].get('of');
  if (of === 'draft') return { source: of, version: undefined };
  if (of === 'published' && published) return { source: of, version: published.number };
  return { source: numberIn(of), version: numberIn(of) ?? latest.number };
}

interface SourceSelectProps {
  schema: OpenSchema;
  label: string;
  onChange(source: Source): void;
}

export function SourceSelect({ schema, label, onChange }: SourceSelectProps): ReactNode {
  const { latest, published } = schema;
  const { source } = useSource(schema);
  const sources = {
    '': `Latest: version ${latest.number}`,
    ...(published && { published: `Published: version ${published.number}` }),
    draft: 'The draft',
    ...(typeof source === 'number' && { [source]: `Version ${source}` }),
  };
  return (
    <select
      className="input"
      aria-label={label}
      value={source ?? ''}
      onChange={({ target }) => onChange((target.value || undefined) as Source)}
    >
      <Options of={sources} />
    </select>
  );
}
