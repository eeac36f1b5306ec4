import type { ElementInfo } from '../../structure.ts';
import { lines } from '../code/layout.ts';
import { escapeMarkup, proseLines } from '../code/text.ts';
import type { GeneratedFile } from '../output.ts';
import { scaffold } from '../scaffold.ts';
import { htmlParagraphs } from './prose.ts';
import { type Article, directivesOf, type Entry, type Reference } from './reference.ts';

const code = (text: string): string => escapeMarkup(proseLines(text).join(' '));

/** One page that works from a disk. Ids are coordinates, so a link to `#Query.posts` keeps working. */
export function htmlFiles(reference: Reference): GeneratedFile[] {
  const titles = new Set(reference.sections.flatMap(([, articles]) => articles.map(({ title }) => title)));
  const link = (title: string): string => (titles.has(title) ? `<a href="#${title}">${title}</a>` : title);
  const prose = (text: string | null): string[] => htmlParagraphs(text ?? '');

  const notes = (element: ElementInfo): string =>
    lines(
      prose(element.description),
      element.deprecationReason !== null &&
        `<div class="deprecated">${prose(`**Deprecated.** ${element.deprecationReason}`).join('')}</div>`,
      directivesOf(element).map((text) => `<p><code>${code(text)}</code></p>`),
    );
  const list = (entries: readonly Entry[] = []): string | false =>
    entries.length > 0 && lines('<dl>', entries.map(entry), '</dl>');
  function entry(each: Entry): string {
    const { name, coordinate, type, namedType = '', defaultValue } = each;
    const typed = type ? `: ${type.replace(namedType, () => link(namedType))}` : '';
    const example = reference.examples.get(coordinate);
    return lines(
      `<dt id="${coordinate}"><a class="name" href="#${coordinate}">${name}</a>${typed}${defaultValue ? ` = ${code(defaultValue)}` : ''}</dt>`,
      `<dd>${lines(notes(each) || null, list(each.arguments), example && `<details><summary>Example</summary><pre>${escapeMarkup(example)}</pre></details>`)}</dd>`,
    );
  }
  const article = ({ element, title, kind, related, entries }: Article): string =>
    lines(
      `<section id="${title}">`,
      `<h2>${title} <small>${kind}</small></h2>`,
      notes(element) || null,
      related.map(([heading, others]) => `<p class="related">${heading}: ${others.map(link).join(', ')}</p>`),
      list(entries),
      '</section>',
    );

  return scaffold('docs', 'generated', {
    TITLE: reference.title,
    CONTENTS: lines(
      reference.sections.map(([heading, articles]) => [
        `<h2>${heading}</h2>`,
        '<ul>',
        articles.map(({ title }) => `<li>${link(title)}</li>`),
        '</ul>',
      ]),
    ),
    ARTICLES: lines(
      prose(reference.description),
      reference.sections.map(([, articles]) => articles.map(article)),
    ),
  });
}
