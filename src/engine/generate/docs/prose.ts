import { escapeMarkup, proseLines } from '../code/text.ts';

// Of a description's Markdown only paragraphs, lists, bold text, code spans and web links are kept. All else is shown as it was written.

const KEPT =
  /(?<![`\\])`([^`\n]+)`(?!`)|\[([^[\]\n]+)\]\((https?:\/\/[\w\-.~:/?#@!$&*+,;=%]+)\)|\*\*([^*`[\n]+)\*\*/;

const BULLET = /^[-*] +/;

interface Format {
  text(text: string): string;
  code(text: string): string;
  link(label: string, url: string): string;
  strong(text: string): string;
  paragraph(text: string): string;
  list(items: string[]): string;
}

function inline(text: string, format: Format): string {
  const pieces = text.split(KEPT);
  let written = format.text(pieces[0] ?? '');
  for (let index = 1; index < pieces.length; index += 5) {
    const [code, label = '', url = '', strong, rest = ''] = pieces.slice(index, index + 5);
    written += code
      ? format.code(code)
      : strong
        ? format.strong(format.text(strong))
        : format.link(format.text(label), url);
    written += format.text(rest);
  }
  return written;
}

function paragraphsIn(prose: string, format: Format): string[] {
  const paragraphs = proseLines(prose)
    .map((line) => line.trim())
    .join('\n')
    .split(/\n{2,}/)
    .filter(Boolean);
  return paragraphs.flatMap((paragraph) => {
    const parts = paragraph.split(/\n(?=[-*] )/);
    const lead = BULLET.test(paragraph) ? [] : parts.splice(0, 1);
    const items = parts.map((item) => inline(item.replace(BULLET, '').replaceAll('\n', ' '), format));
    return [
      ...lead.map((text) => format.paragraph(inline(text, format))),
      ...(items.length > 0 ? [format.list(items)] : []),
    ];
  });
}

export function htmlParagraphs(prose: string): string[] {
  return paragraphsIn(prose, {
    text: escapeMarkup,
    code: (text) => `<code>${escapeMarkup(text)}</code>`,
    link: (label, url) => `<a href="${escapeMarkup(url)}" rel="noreferrer">${label}</a>`,
    strong: (text) => `<strong>${text}</strong>`,
    paragraph: (text) => `<p>${text}</p>`,
    list: (items) => `<ul>${items.map((item) => `<li>${item}</li>`).join('')}</ul>`,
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
    strong: (text) => `**${text}**`,
    paragraph: (text) => text,
    list: (items) => items.map((item) => `- ${item}`).join('\n'),
  });
}
