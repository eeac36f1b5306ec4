import * as z from 'zod';
import { pathProblem } from '../../engine/generate/output.ts';
import { requiredText } from '../../platform/validation.ts';
import type { GitOutput } from './tables.ts';

export interface LinkGitInput {
  schemaId: string;
  repository: string;
  branch: string;
  path: string;
  token?: string | null;
  outputs?: GitOutput[] | null;
}

const MAX_OUTPUTS = 5;

const pathInRepository = requiredText()
  .trim()
  .transform((path) => path.replace(/^\.?\/|\/$/g, ''))
  .superRefine((path, context) => {
    // Whoever can edit a project's templates must not get to run code with the repository's secrets.
    const problem =
      pathProblem(path) ?? (/^\.github(?:\/|$)/i.test(path) ? 'must not lead into .github' : undefined);
    if (problem) context.addIssue({ code: 'custom', message: problem });
  });

const isWithin = (path: string, folder: string): boolean =>
  `${path}/`.toLowerCase().startsWith(`${folder}/`.toLowerCase());

export const linkInput = z.object({
  repository: requiredText()
    .trim()
    .transform((text) => text.replace(/^(?:https:\/\/[^/]+\/|git@[^:]+:)|(?:\.git)?\/?$/g, ''))
    .refine((text) => /^[\w-]{1,100}\/(?!\.+$)[\w.-]{1,100}$/.test(text), 'must be like owner/name'),
  branch: requiredText()
    .trim()
    .refine(
      (name) =>
        name.isWellFormed() &&
        /^(?![./-])(?!.*(?:\.\.|\/[./]|@\{))[^\p{Cc}\s~^:?*[\\]{1,200}(?<![./])$/u.test(name),
      'must be the name of a branch',
    ),
  path: pathInRepository.refine((path) => !/\.json$/i.test(path), 'must be a file of SDL, and not JSON'),
  token: requiredText()
    .trim()
    .regex(/^[!-~]{1,1000}$/, 'must be a GitHub token')
    .nullish(),
  outputs: z
    .array(z.looseObject({ target: z.string(), folder: pathInRepository }))
    .max(MAX_OUTPUTS, `must be at most ${MAX_OUTPUTS}`)
    .refine(
      (all) => all.every((one) => all.every((other) => one === other || !isWithin(one.folder, other.folder))),
      'must each have a folder of their own',
    )
    .nullish(),
});
