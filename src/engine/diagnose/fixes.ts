import { Kind, print } from 'graphql';
import type { NewInputValue } from '../edit/edit.ts';
import { deprecationReason } from '../model/directives.ts';
import { type Element, findElements, type MemberNode } from '../model/elements.ts';
import type { Outline } from '../model/outline.ts';
import { printTypeReference } from '../model/type-references.ts';
import { type Finding, type Fix, fix } from './diagnostic.ts';
import { elementAround } from './place.ts';

/** `parts` are what the pattern captured, and `at` is the element at fault. */
type Remedy = (parts: string[], at: Element, outline: Outline) => Fix | undefined;

// graphql-js names the other party to a problem only in its message.
const REMEDIES: readonly (readonly [RegExp, Remedy])[] = [
  [
    /^(?:Field|Enum value|Argument) "([\w.@(:)]+)" can only be defined once/,
    (_, { coordinate }) => fix('Remove the duplicate', { remove: { coordinate } }),
  ],
  [
    /^Interface field (\S+) expected but/,
    ([wanted = ''], { coordinate }, outline) => {
      const node = findElements(outline, wanted).at(-1)?.node;
      if (node?.kind !== Kind.FIELD_DEFINITION) return undefined;
      const field = { ...copyOf(node), arguments: node.arguments?.map(copyOf) ?? [] };
      return fix(`Add the field ${field.name}`, { addField: { coordinate, ...field } });
    },
  ],
  [
    /^Interface field argument (\S+) expected but/,
    ([wanted = ''], { coordinate }, outline) => {
      const node = findElements(outline, wanted).at(-1)?.node;
      if (node?.kind !== Kind.INPUT_VALUE_DEFINITION) return undefined;
      return fix(`Add the argument ${node.name.value}`, { addArgument: { coordinate, ...copyOf(node) } });
    },
  ],
  [/^Interface field .* expects type (\S+) but/, ([type = ''], at) => changeType(at, type)],
  [
    /^OneOf input field .* must be nullable/,
    (_, at) =>
      'type' in at.node ? changeType(at, printTypeReference(at.node.type).slice(0, -1)) : undefined,
  ],
  [
    /^OneOf input field .* cannot have a default|^\S+ has invalid default value/,
    (_, { coordinate }) => fix('Remove the default', { setDefault: { coordinate } }),
  ],
  [
    /^Required .* cannot be deprecated/,
    (_, { coordinate }) => fix('Remove the deprecation', { setDeprecation: { coordinate } }),
  ],
  [
    /^Interface field (\S+) is not deprecated/,
    ([coordinate = ''], { node }) =>
      fix(`Deprecate ${coordinate} too`, { setDeprecation: { coordinate, reason: deprecationReason(node) } }),
  ],
  [
    /^Type \w+ must implement (\w+) because/,
    ([name = ''], { coordinate }) => fix(`Implement ${name}`, { addInterface: { coordinate, name } }),
  ],
  [
    /^Union type \w+ can only include (?:type (\w+) once|Object types, it cannot include (\w+))/,
    ([repeated, wrong = ''], { coordinate }) => {
      const name = repeated ?? wrong;
      return fix(`Remove ${name} from the union`, { removeUnionMember: { coordinate, name } });
    },
  ],
];

/** Adds a fix to one of graphql-js's findings, where there is a plain one. */
export function withFix(outline: Outline, finding: Finding): Finding {
  for (const [pattern, remedy] of REMEDIES) {
    const match = pattern.exec(finding.message);
    const at = match && finding.node && elementAround(outline, finding.node);
    if (at) return { ...finding, fix: remedy(match.slice(1), at, outline) };
  }
  return finding;
}

function changeType({ coordinate }: Element, type: string): Fix {
  return fix(`Change the type to ${type}`, { setType: { coordinate, type } });
}

function copyOf(node: Extract<MemberNode, { type: unknown }>): NewInputValue {
  const copy: NewInputValue = { name: node.name.value, type: printTypeReference(node.type) };
  if (node.description) copy.description = node.description.value;
  if ('defaultValue' in node && node.defaultValue) copy.defaultValue = print(node.defaultValue);
  return copy;
}
