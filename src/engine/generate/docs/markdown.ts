import type { ElementInfo } from '../../structure.ts';
import { fileOf, indent, lines, paragraphs } from '../code/layout.ts';
import { fileNames } from '../code/names.ts';
import { proseLines } from '../code/text.ts';
import { type GeneratedFile, generated } from '../output.ts';
import { markdownParagraphs, markdownText } from './prose.ts';
import { type Article, directivesOf, type Entry, type Reference } from './reference.ts';

/** A default value can hold backticks. */
function fenced(graphql: string): string {
  const fence = ['``', ...(graphql.match(/`+/g) ?? [])]
    .reduce((a, b) => (b.length > a.length ? b : a))
    .concat('`');
  return `${fence}graphql\n${graphql}\n${fence}`;
}

/** A page for each type, since a code host does not show one large file. */
export function markdownFiles(reference: Reference): GeneratedFile[] {
  const articles = reference.sections.flatMap(([, some]) => some);
  const titles = new Set(articles.map(({ title }) => title));
  const fileOfTitle = fileNames([...titles], (title) => title.replace('@', 'directive-'));
  const link = (title: string, folder = ''): string =>
    titles.has(title) ? `[${markdownText(title)}](${folder}${fileOfTitle(title)}.md)` : title;
  const inline = (code: string): string => `<code>${markdownText(proseLines(code).join(' '))}</code>`;

  const notes = (element: ElementInfo): string =>
    paragraphs(
      markdownParagraphs(element.description ?? ''),
      element.deprecationReason !== null &&
        `**Deprecated.** ${markdownParagraphs(element.deprecationReason).join('\n\n')}`,
      directivesOf(element).map(inline).join(' '),
    );
  const signature = ({ type = '', namedType = '', defaultValue }: Entry): string =>
    type.replace(/[[\]]/g, '\\$&').replace(namedType, () => link(namedType)) +
    (defaultValue ? ` = ${inline(defaultValue)}` : '');
  const item = (entry: Entry): string =>
    `- ${indent(paragraphs(`\`${entry.name}\`${entry.type ? `: ${signature(entry)}` : ''}`, notes(entry))).trimStart()}`;
  const section = (entry: Entry): string => {
    const example = reference.examples.get(entry.coordinate);
    return paragraphs(
      `### ${markdownText(entry.name)}`,
      signature(entry),
      notes(entry),
      Boolean(entry.arguments?.length) && ['Arguments:', ...(entry.arguments ?? []).map(item)],
      example && fenced(example),
    );
  };
  const page = ({ element, title, kind, related, entriesHeading, entries }: Article): string =>
    fileOf(
      `# ${markdownText(title)}`,
      `_${markdownText(kind)}_ · [All types](../README.md)`,
      notes(element),
      related.map(([heading, others]) => `${heading}: ${others.map((other) => link(other)).join(', ')}`),
      entries.length > 0 && `## ${entriesHeading}`,
      entries.map(entriesHeading === 'Fields' ? section : item),
    );

  const index = fileOf(
    `# ${reference.title}`,
    markdownParagraphs(reference.description ?? ''),
    reference.sections.map(
      ([heading, some]) => `## ${heading}\n\n${lines(some.map(({ title }) => `- ${link(title, 'types/')}`))}`,
    ),
  );
  return [
    generated('README.md', index),
    ...articles.map((article) => generated(`types/${fileOfTitle(article.title)}.md`, page(article))),
  ];
}
