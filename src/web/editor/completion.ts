import type { Completion, CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import { childrenOf, type Definitions, locate } from '../../engine/language/definitions.ts';
import type { Scanner, Token } from '../../engine/language/scanner.ts';
import { KINDS } from '../analysis/kinds.tsx';
import {
  BUILT_IN_DIRECTIVES,
  BUILT_IN_SCALARS,
  LOCATIONS,
  namesOfKind,
  typesFor,
} from '../analysis/type-choices.ts';
import { highlighting } from './highlighting.ts';

const KEYWORDS = ['type', 'input', 'enum', 'interface', 'union', 'scalar', 'directive', 'extend', 'schema'];

const BUILT_IN_ARGUMENTS: Record<string, string[]> = { deprecated: ['reason'], specifiedBy: ['url'] };

export function complete(context: CompletionContext, definitions: Definitions): CompletionResult | null {
  const { from, text } = context.matchBefore(/\w*/) ?? { from: context.pos, text: '' };
  let last: Token | undefined;
  const scanner = context.view
    ?.plugin(highlighting)
    ?.scan(context.state.doc, from, from, (token) => (last = token));
  const isInProse = last?.end === from && ['comment', 'description', 'string'].includes(last.role);
  const isWanted = text !== '' || context.explicit || context.matchBefore(/@/);
  if (!scanner || isInProse || !isWanted) return null;

  const names = namesFor(scanner, definitions);
  // A finished word closes the list, so that Enter starts a new line.
  if (!context.explicit && names.includes(text)) return null;
  return { from, options: names.map((name) => describe(name, scanner, definitions)) };
}

function namesFor(
  { expects, keyword, nesting, directive, key, type }: Scanner,
  definitions: Definitions,
): string[] {
  switch (expects) {
    case 'keyword':
      return KEYWORDS;
    case 'header':
      if (keyword === 'directive') return ['on', 'repeatable', ...KEYWORDS];
      return ['type', 'interface'].includes(keyword) ? ['implements', ...KEYWORDS] : KEYWORDS;
    case 'type':
      return typesFor(definitions, keyword === 'input' || nesting.endsWith('(') ? 'input' : 'output');
    case 'extended':
      return namesOfKind(
        definitions,
        keyword === 'type' ? 'OBJECT' : (keyword.toUpperCase() as keyof typeof KINDS),
      );
    case 'interface':
      return namesOfKind(definitions, 'INTERFACE');
    case 'union-member':
      return namesOfKind(definitions, 'OBJECT');
    case 'directive':
      return [...namesOfKind(definitions, 'DIRECTIVE'), ...BUILT_IN_DIRECTIVES];
    case 'directive-argument':
      return Object.hasOwn(BUILT_IN_ARGUMENTS, directive)
        ? (BUILT_IN_ARGUMENTS[directive] as string[])
        : namesWithin(definitions, `@${directive}`);
    case 'location':
      return LOCATIONS;
    case 'value': {
      const expected = nesting.includes('a')
        ? locate(definitions, `@${directive}(${key}:)`)?.element.namedType
        : type;
      if (expected === 'Boolean') return ['true', 'false'];
      return definitions.get(expected ?? '')?.kind === 'ENUM' ? namesWithin(definitions, expected ?? '') : [];
    }
    default:
      return [];
  }
}

function namesWithin(definitions: Definitions, coordinate: string): string[] {
  const definition = definitions.get(coordinate);
  return definition ? childrenOf(definition).map(({ name }) => name) : [];
}

function describe(label: string, { expects }: Scanner, definitions: Definitions): Completion {
  if (expects === 'type' && BUILT_IN_SCALARS.includes(label)) return { label, detail: 'Scalar', boost: 1 };
  const definition = definitions.get(expects === 'directive' ? `@${label}` : label);
  return {
    label,
    detail: definition && KINDS[definition.kind].label,
    info: definition?.description ?? undefined,
  };
}
