import { expose } from 'comlink';
import { type Splice, splicesBetween } from '../../drafting/splices.ts';
import {
  applyEdits,
  createDiagnoser,
  type Diagnostic,
  diff,
  type Edit,
  format,
  looksLikeJson,
  RULES,
  type Settings,
  toSdl,
} from '../../engine/index.ts';
import { type DefinitionsUpdate, Navigator } from '../../engine/language/navigator.ts';
import { mergeTexts } from '../../engine/merge/merge.ts';
import { layOut } from '../canvas/auto-layout.ts';
import { readOperationFiles, readSchemaFiles, readTextFiles } from './read-files.ts';

/** `diagnose` would read it, but nothing could edit it. */
const NOT_SDL: Diagnostic = {
  rule: 'syntax',
  severity: 'ERROR',
  message: 'This is JSON. If it is an introspection result, Format turns it into SDL.',
  file: null,
  line: 1,
  column: 1,
  coordinate: null,
  fix: null,
};

let text = '';
let lastParsed: Navigator | undefined;
let diagnoser = { settings: '', diagnose: createDiagnoser() };

function current(): Navigator {
  if (lastParsed?.text === text) return lastParsed;
  throw new Error('The text does not parse. Mend its syntax error first.');
}

/** The first group of methods is about the text that was read last. */
const api = {
  /** Undefined when the text does not parse. */
  read(next: string): DefinitionsUpdate | undefined {
    text = next;
    const navigator = Navigator.read(text, lastParsed);
    const update = navigator?.definitionsSince(lastParsed);
    lastParsed = navigator ?? lastParsed;
    return update;
  },
  /** Takes an earlier text for the last that parsed. */
  assume(earlier: string): DefinitionsUpdate | undefined {
    lastParsed = Navigator.read(earlier);
    return lastParsed?.definitionsSince(undefined);
  },
  diagnose(settings: Settings): Diagnostic[] {
    if (looksLikeJson(text)) return [NOT_SDL];
    const key = JSON.stringify(settings);
    if (key !== diagnoser.settings) diagnoser = { settings: key, diagnose: createDiagnoser(settings) };
    return diagnoser.diagnose(text);
  },
  elementAt: (offset: number) => (lastParsed?.text === text ? lastParsed.elementAt(offset) : undefined),
  definitionOf: (coordinate: string) =>
    lastParsed?.text === text ? lastParsed.definitionOf(coordinate) : undefined,
  symbolAt: (offset: number) => current().symbolAt(offset),
  usesOf: (coordinate: string) => current().usesOf(coordinate),
  edit(edits: Edit[]): Splice[] {
    // Whoever has copied a type means to rename the copy, and the edit would rename both.
    const twice = edits
      .flatMap((edit) => ('rename' in edit ? edit.rename.coordinate : []))
      .find((each) => current().isDuplicated(each));
    if (twice) throw new Error(`${twice} is defined twice. Change the name of one of them in the text.`);
    const { patches } = applyEdits(current().text, edits);
    if (!edits.every((edit) => 'setDescription' in edit)) return patches;
    // A teammate may be writing in the same description.
    return patches.flatMap(({ start, end, text: written }) =>
      splicesBetween(text.slice(start, end), written).map((part) => ({
        ...part,
        start: start + part.start,
        end: start + part.end,
      })),
    );
  },
  format: (): Splice[] => splicesBetween(text, looksLikeJson(text) ? toSdl(text) : format(current().text)),
  changesSince: (before: string) => diff(before, current().text),

  rules: () => RULES,
  layOut,
  mergeTexts,
  splicesBetween,
  readSchemaFiles,
  readOperationFiles,
  readTextFiles,
};

export type EngineApi = typeof api;

expose(api);
