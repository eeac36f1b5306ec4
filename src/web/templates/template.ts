import type { Form } from '../../engine/template/form/form.ts';
import type { Category } from '../../engine/template/format/categories.ts';
import type { Manifest } from '../../engine/template/format/manifest.ts';
import type { Stability } from '../../engine/template/versions.ts';

export interface Release {
  version: string;
  stability: Stability;
  deprecation: string | null;
  breaking: boolean;
  checksum: string;
  size: number;
  publishedAt: string;
}

/** Null for a reader with no account, and for someone who has deleted theirs. */
export type Someone = { id: string; name: string } | null;

/** A template as the gallery lists it. */
export interface Listed extends Release {
  name: string;
  description: string;
  category: Category;
  author: { name: string } | null;
  license: string | null;
  keywords: string[];
  features: string[];
  builtIn: boolean;
  projectId: string | null;
  downloads: number;
  stars: number;
  starred: boolean;
  rating: { average: number | null; count: number };
}

/** One version of a template, in full. */
export interface Template extends Listed {
  /** The version that it resolves to by default. */
  latest: string;
  versions: Release[];
  publisher: Someone;
  manifest: Manifest;
  form: Form;
  readme: string;
  changelog: string;
  guide: string | null;
}

export const versionSearch = (version: string | null | undefined): string =>
  version ? `?${new URLSearchParams({ version })}` : '';

/** The address of a tab. The default version needs no mention. */
export function pathTo({ name, latest }: Template, section: string, version: string): string {
  return `/templates/${name}${section && `/${section}`}${version === latest ? '' : versionSearch(version)}`;
}
