// A user's words in comments and literals, where no character of theirs may be taken as code.

/** Every language ends a line at some of these. */
const LINE_BREAK = /\r\n|[\n\r\v\f\u0085\u2028\u2029]/;

/** Controls, halves of surrogate pairs, the byte order mark, and the marks that reorder how code is shown. */
const UNSEEN = /[\p{Cc}\p{Cs}\u2028\u2029\u202A-\u202E\u2066-\u2069\uFEFF]/gu;

const ORDINARY = /^[ -~]*$/;

const SHORT_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** The lines of some prose, fit for comments. */
export function proseLines(text: string): string[] {
  const trimmed = text.trim();
  if (ORDINARY.test(trimmed)) return trimmed ? [trimmed] : [];
  return trimmed.split(LINE_BREAK).map((line) => line.replace(UNSEEN, ' ').trimEnd());
}

export function lineComment(mark: string, text: string): string[] {
  return proseLines(text).map((line) => `${mark} ${line}`.trimEnd());
}

/** `/** … *\/`, for lines that are free of its end mark. */
export function starComment(texts: readonly string[]): string | undefined {
  if (texts.length < 2) return texts[0] && `/** ${texts[0]} */`;
  return `/**\n${texts.map((line) => (line ? ` * ${line}` : ' *')).join('\n')}\n */`;
}

/** A string in TypeScript, Python, Go, Java, C# or GraphQL. */
export function quoted(text: string, quote: '"' | "'" = '"'): string {
  return quote + escapeUnseen(text.replace(/\\/g, '\\\\').replaceAll(quote, `\\${quote}`)) + quote;
}

export function escapeUnseen(text: string): string {
  return text
    .toWellFormed()
    .replace(
      UNSEEN,
      (each) => SHORT_ESCAPES[each] ?? `\\u${each.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
}

export function escapeMarkup(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

export const GENERATED_NOTICE = 'Generated from the GraphQL schema. Generate it again instead of editing it.';
