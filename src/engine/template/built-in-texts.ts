import texts from './built-in.json' with { type: 'json' };

/** By name, each built-in template's files, which the build gathers from templates/. */
export const BUILT_IN_TEXTS: Record<string, Record<string, string>> = texts;

export const BUILT_IN_VERSIONS: Record<string, string> = Object.fromEntries(
  Object.entries(BUILT_IN_TEXTS).map(([name, files]) => [
    name,
    JSON.parse(files['template.json'] as string).version,
  ]),
);
