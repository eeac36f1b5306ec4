import type { SchemaFile } from '../read/source.ts';

/** Stands where a template takes a selection or a value from code: as a field, or as a variable. */
export const INTERPOLATED = '__interpolated';

const CODE_FILE = /\.(?:[cm]?[jt]sx?|vue|svelte|astro)$/i;

/** Up to the backtick of gql`…` or graphql`…`, also as calls, or of a template that a comment marks. */
const OPENING =
  /(?:\b(?:gql|graphql)\s*(?:<[^`()\n]*>\s*)?(?:\(\s*)?|\/\*\s*GraphQL\s*\*\/\s*)`|`(?=\s*#graphql\b)/g;

/** Prose can put the word before a code span. */
const OPENS_A_DOCUMENT = /^(?:\s|#.*[\n\r])*(?:\{|(?:query|mutation|subscription|fragment)\b)/;

const COMMENTED_OUT = /^\s*(?:\/\/|\*\s)/;

/**
 * The GraphQL in source code, with all else turned to blanks so that lines and columns stay true.
 * A file whose name is not that of source code is returned as it is.
 */
export function graphqlIn({ name, text }: SchemaFile): string {
  if (!CODE_FILE.test(name)) return text;
  let extracted = '';
  let position = 0;
  for (const { 0: opening, index } of text.matchAll(OPENING)) {
    const before =
      text
        .slice(Math.max(0, index - 200), index)
        .split(/[\n\r]/)
        .at(-1) ?? '';
    if (index < position || COMMENTED_OUT.test(before)) continue;
    const start = index + opening.length;
    const { body, end } = readTemplate(text, start);
    if (!OPENS_A_DOCUMENT.test(body)) continue;
    extracted += blank(text.slice(position, start)) + body;
    position = end;
  }
  return extracted;
}

/** Between definitions a template interpolates fragments, which are found by their names in any case. */
function readTemplate(text: string, start: number): { body: string; end: number } {
  const token = /\\.|`|(?:\.\.\.\s*)?\$\{|[{}()]/gs;
  const open: string[] = [];
  let body = '';
  let position = start;
  token.lastIndex = start;
  for (let match = token.exec(text); match; match = token.exec(text)) {
    const [found] = match;
    if (found === '`') return { body: body + text.slice(position, match.index), end: match.index };
    if (found === '{' || found === '(') open.push(found);
    else if (found === '}' || found === ')') open.pop();
    else if (found.endsWith('${')) {
      token.lastIndex = endOfInterpolation(text, token.lastIndex);
      const standIn = open.length === 0 ? '' : ` ${open.includes('(') ? '$' : ''}${INTERPOLATED} `;
      body += text.slice(position, match.index) + standIn + blank(text.slice(match.index, token.lastIndex));
      position = token.lastIndex;
    }
  }
  return { body: '', end: start };
}

function endOfInterpolation(text: string, start: number): number {
  const token = /"[^"\n]*"|'[^'\n]*'|[{}]/g;
  let depth = 1;
  token.lastIndex = start;
  for (let match = token.exec(text); match; match = token.exec(text)) {
    if (match[0] === '{') depth++;
    if (match[0] === '}' && --depth === 0) return token.lastIndex;
  }
  return text.length;
}

function blank(text: string): string {
  const lines = text.split(/\r\n?|\n/);
  return '\n'.repeat(lines.length - 1) + ' '.repeat(lines.at(-1)?.length ?? 0);
}
