import { expect, test } from 'vitest';
import { evaluate } from './support/compile.ts';
import { projectOf } from './support/project.ts';
import { SCHEMAS } from './support/schemas.ts';

const READ_BOTH = `
  import { readFileSync } from 'node:fs';
  import { JSDOM } from 'jsdom';
  const { window } = new JSDOM(readFileSync('index.html'));
  const { document } = window;
  Object.assign(globalThis, { window, document });
  const { default: mermaid } = await import('mermaid');
  mermaid.initialize({ maxTextSize: Infinity, maxEdges: Infinity });
  const all = (selector) => [...document.querySelectorAll(selector)];
  const ids = new Set(all('[id]').map(({ id }) => id));
  console.log(JSON.stringify({
    diagram: (await mermaid.parse(readFileSync('diagram.mmd', 'utf8'))).diagramType,
    brokenLinks: all('a').map((link) => link.getAttribute('href')).filter((href) => !/^https?:/.test(href) && !ids.has(href.slice(1))),
    repeatedIds: all('[id]').length - ids.size,
    active: all('script, img, [onerror]').map(({ outerHTML }) => outerHTML),
  }));`;

test.each(SCHEMAS)(
  'for $name, Mermaid reads the diagram, and the page has no dead link and only its own script',
  async ({ sdl }) => {
    await using project = projectOf('docs', sdl);
    expect(await evaluate(project, READ_BOTH)).toEqual({
      diagram: expect.stringMatching(/^class/),
      brokenLinks: [],
      repeatedIds: 0,
      active: [expect.stringContaining('src="reference.js"')],
    });
  },
);
