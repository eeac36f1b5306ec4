import { graphql } from '../api/graphql.ts';

export const IMPORT_SCHEMA = graphql(
  `mutation ($input: ImportSchemaInput!) { importSchema(input: $input) { id } }`,
);

export const isArchive = ({ name }: File): boolean => /\.(?:zip|tar|t?gz)$/i.test(name);

export const stemOf = (fileName: string): string =>
  fileName.replace(/(?:\.(?:tar|graphql|json))?\.\w+$/i, '');

/** From lines such as `Authorization: Bearer …`. */
export function headersIn(text: string): { name: string; value: string }[] {
  return text.split('\n').flatMap((line, index) => {
    const [, name, value = ''] = /^\s*([^:\s]+)\s*:(.*)$/s.exec(line) ?? [];
    if (!name && line.trim()) throw new Error(`Line ${index + 1} of the headers must be like "Name: value".`);
    return name ? { name, value } : [];
  });
}
