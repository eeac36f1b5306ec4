import { escapeMarkup, proseLines } from '../code/text.ts';

// Of a description's Markdown only paragraphs, code spans and web links are kept. All else is shown as it was written.

const KEPT = /(?<![`\\])`([^`\n]+)`(?!`)|\[([^[\]\n]+)\]\((https?:\/\/[\w\-.~:/?#@!$&*+,;=%]+)\)/;

interface Format {
  text(text: string): string;
  code(text: string): string;
  link(label: string, url: string): string;
}

function paragraphsIn(prose: string, format: Format): string[] {
  const paragraphs = proseLines(prose)
    .map((line) => line.trim())
    .join('\n')
    .split(/\n{2,}/)
    .filter(Boolean);
  return paragraphs.map((paragraph) => {
    const pieces = paragraph.split(KEPT);
    let written = format.text(pieces[0] ?? '');
    for (let index = 1; index < pieces.length; index += 4) {
      const [code, label = '', url = '', rest = ''] = pieces.slice(index, index + 4);
      written +=
        (code === undefined ? format.link(format.text(label), url) : format.code(code)) + format.text(rest);
    }
    return written;
  });
}

export function htmlParagraphs(prose: string): string[] {
  return paragraphsIn(prose, {
    text: escapeMarkup,
    code: (text) => `<code>${escapeMarkup(text)}</code>`,
    link: (label, url) => `<a href="${escapeMarkup(url)}" rel="noreferrer">${label}</a>`,
  });
}

/** Entities for `<` and `{`, which some site generators would read even after a backslash. */
export function markdownText(text: string): string {
  return escapeMarkup(text)
    .replace(/[\\`*[\]|~$]|(?<![A-Za-z\d])_|_(?![A-Za-z\d])|!$|^[#+=:-]/gm, '\\$&')
    .replace(/^(\d+)([.)])/gm, '$1\\$2')
    .replaceAll('{', '&#123;');
}

export function markdownParagraphs(prose: string): string[] {
  return paragraphsIn(prose, {
    text: markdownText,
    code: (text) => (/[<{]/.test(text) ? `<code>${markdownText(text)}</code>` : `\`${text}\``),
    link: (label, url) => `[${label}](${url})`,
  });
}
