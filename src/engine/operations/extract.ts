import type { SchemaFile } from '../read/source.ts';

const CODE_FILE = /\.(?:[cm]?[jt]sx?|vue|svelte|astro)$/i;

/** gql`…`, graphql`…`, the same as calls, and a template after a GraphQL comment. */
const TEMPLATE = /(?:\b(?:gql|graphql)\s*(?:\(\s*)?|\/\*\s*GraphQL\s*\*\/\s*)`((?:[^`\\]|\\.)*)`/dgs;

/** Prose in a comment can put the word before a code span. */
const OPENS_A_DOCUMENT = /^(?:\s|#.*[\n\r]|\$\{[^}]*\})*(?:\{|(?:query|mutation|subscription|fragment)\b)/;

function blank(text: string): string {
  const lines = text.split(/\r\n?|\n/);
  return '\n'.repeat(lines.length - 1) + ' '.repeat(lines.at(-1)?.length ?? 0);
}

/**
 * The GraphQL in source code, with all else turned to blanks so that lines and columns stay true.
 * A file whose name is not that of source code is returned as it is.
 */
export function graphqlIn({ name, text }: SchemaFile): string {
  if (!CODE_FILE.test(name)) return text;
  let extracted = '';
  let position = 0;
  for (const match of text.matchAll(TEMPLATE)) {
    const [body = '', [start] = [0]] = [match[1], match.indices?.[1]];
    if (!OPENS_A_DOCUMENT.test(body)) continue;
    extracted += blank(text.slice(position, start)) + body.replace(/\$\{[^}]*\}/g, blank);
    position = start + body.length;
  }
  return extracted;
}
