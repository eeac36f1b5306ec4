import type { ReactNode } from 'react';
import { navigate, useSearch } from 'wouter/use-browser-location';
import { CATEGORIES } from '../../engine/template/format/categories.ts';
import { Field, Options, Select } from '../ui/form.tsx';
import { SearchInput } from '../ui/search-input.tsx';
import { sentenceCase } from '../ui/words.ts';
import { STABILITY_TONES } from './marks.tsx';
import { useRegistry } from './registry.ts';

const NAMES = ['q', 'category', 'stability', 'tags', 'features', 'author'] as const;
const STABILITIES = Object.keys(STABILITY_TONES);

type Name = (typeof NAMES)[number];
type Filters = Record<Name, string>;

const CHOICES: Partial<Record<Name, readonly string[]>> = { category: CATEGORIES, stability: STABILITIES };

/** The address has the same names as the API. What the API would refuse is left out. */
export function useFilters(): Filters {
  const given = new URLSearchParams(useSearch());
  const entries = NAMES.map((name) => {
    const value = given.get(name) ?? '';
    return [name, (CHOICES[name]?.includes(value) ?? true) ? value : ''];
  });
  return Object.fromEntries(entries);
}

export function queryOf(filters: Partial<Filters>): string {
  return String(new URLSearchParams(Object.entries(filters).filter(([, value]) => value)));
}

export function galleryPath(filters: Partial<Filters>): string {
  const query = queryOf(filters);
  return `/templates${query && `?${query}`}`;
}

export function FilterBar({ filters }: { filters: Filters }): ReactNode {
  const counts = useRegistry<{ categories: { name: string; count: number }[] }>('/categories').data;
  // Back undoes a choice, and not each letter.
  const set = (name: Name, value: string): void =>
    navigate(galleryPath({ ...filters, [name]: value }), { replace: !CHOICES[name] });
  const bind = (name: Name): { value: string; onChange(event: { target: { value: string } }): void } => ({
    value: filters[name],
    onChange: ({ target }) => set(name, target.value),
  });
  const categories = CATEGORIES.map((name) => {
    const found = counts?.categories.find((each) => each.name === name);
    return [name, `${sentenceCase(name)}${found ? ` (${found.count})` : ''}`];
  });
  return (
    <search className="template-filters">
      <SearchInput label="Search templates" value={filters.q} onText={(text) => set('q', text)} />
      <Select label="Category" {...bind('category')}>
        <Options of={{ '': 'Any', ...Object.fromEntries(categories) }} />
      </Select>
      <Select label="Stability" {...bind('stability')}>
        <Options
          of={{ '': 'Any', ...Object.fromEntries(STABILITIES.map((each) => [each, sentenceCase(each)])) }}
        />
      </Select>
      <Field label="Tags" placeholder="All of, with commas" maxLength={200} {...bind('tags')} />
      <Field label="Features" placeholder="All of, with commas" maxLength={200} {...bind('features')} />
      <Field label="Author" placeholder="The whole name" maxLength={200} {...bind('author')} />
    </search>
  );
}
