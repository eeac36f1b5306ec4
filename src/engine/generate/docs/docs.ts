import type { Job } from '../job.ts';
import { type GeneratedFile, generated } from '../output.ts';
import { htmlFiles } from './html.ts';
import { markdownFiles } from './markdown.ts';
import { mermaidDiagram } from './mermaid.ts';
import { referenceOf } from './reference.ts';

export function docsFiles(job: Job): GeneratedFile[] {
  const reference = referenceOf(job);
  return [
    ...markdownFiles(reference),
    ...htmlFiles(reference),
    generated('diagram.mmd', mermaidDiagram(job)),
  ];
}
