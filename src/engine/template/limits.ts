const KIB = 1024;
const MIB = 1024 * KIB;

/** docs/limits.md gives the reasons. */
export const TEMPLATE_LIMITS = {
  archiveBytes: 10 * MIB,
  unpackedBytes: 20 * MIB,
  files: 5000,
  /** For each of the files that describe a template, which the registry keeps in a row. */
  describingFileBytes: 128 * KIB,
  jsonNesting: 32,
  variables: 200,
  /** The longest chain of values that need each other. It keeps the stack within bounds. */
  valueChain: 20,
  answerCharacters: 10_000,
  expressionCharacters: 1000,
  /** For all of a template's expressions and patterns together. */
  expressionSteps: 1_000_000,
  /** Of a text or a list that an expression makes. */
  valueSize: 100_000,
} as const;

export const figure = (limit: number): string => limit.toLocaleString('en-US');

export const sizeText = (bytes: number): string =>
  bytes >= MIB ? `${bytes / MIB} MiB` : `${bytes / KIB} KiB`;
