import { type ConstDirectiveNode, Kind, type NamedTypeNode } from 'graphql';
import { BUILT_IN_DIRECTIVES, BUILT_IN_SCALARS } from '../model/built-ins.ts';
import type { Environment } from '../model/dialects.ts';
import { type Element, elementsOf, usedName, usesOf } from '../model/elements.ts';
import { findNamed, remembered } from '../model/lists.ts';
import { CONVENTIONAL_ROOTS, type Outline } from '../model/outline.ts';
import { type Suggestion, suggest } from '../model/suggest.ts';
import { printTypeReference } from '../model/type-references.ts';
import { KEYWORDS, parseDefinition, type TypeKind } from '../read/definition.ts';
import { type Finding, type Fix, fix } from './diagnostic.ts';

/** Each suggestion compares a name with every type's, which adds up in a large and badly broken schema. */
const MAX_SUGGESTIONS = 50;

const NO_SUGGESTION: Suggestion = { closest: undefined, question: '' };

/** Other languages' names for the built-in scalars, too unlike them to be found by spelling. */
const SYNONYMS = new Map(Object.entries({ bool: 'Boolean', integer: 'Int', str: 'String', double: 'Float' }));

/** Reports the types and directives that neither the schema nor its server defines. */
export class UnknownNames {
  readonly #outline: Outline;
  readonly #environment: Environment;
  readonly #suggestions = new Map<string, Suggestion>();

  constructor(outline: Outline, environment: Environment) {
    this.#outline = outline;
    this.#environment = environment;
  }

  *findUses(key: string, isUnknown: (name: string) => boolean): Generator<Finding> {
    for (const element of elementsOf(this.#outline.nodesOf(key))) {
      for (const use of usesOf(element.node)) {
        if (!isUnknown(usedName(use))) continue;
        yield use.kind === Kind.DIRECTIVE ? this.#directive(use, element) : this.#type(use, element);
      }
    }
  }

  *findExtensions(): Generator<Finding> {
    const outline = this.#outline;
    const rule = 'possible-type-extensions';
    for (const extension of outline.definitions) {
      const { name, kind, isExtension } = extension;
      if (!isExtension || kind === 'schema') continue;
      const isDefined = outline.definitionsOf(name).some((definition) => !definition.isExtension);
      const actual = outline.kindOf(name);
      if (actual && actual !== kind) {
        const message = `Cannot extend "${name}" as another kind: it is defined with "${KEYWORDS[actual]}".`;
        yield { rule, message, node: nameOf(extension) };
      } else if (!isDefined && !(actual ? this.#environment.isSubgraph : BUILT_IN_DIRECTIVES.has(name))) {
        const isRoot = [...CONVENTIONAL_ROOTS.values()].includes(name);
        const advice = isRoot
          ? ' Drop one "extend", or include the file that defines it.'
          : this.#suggest(name, actual && [actual]).question;
        const message = `Cannot extend "${name}" because it is not defined.${advice}`;
        yield { rule, message, node: nameOf(extension) };
      }
    }
  }

  #directive(node: ConstDirectiveNode, { coordinate, node: owner }: Element): Finding {
    const name = node.name.value;
    const { closest, question } = this.#suggest(`@${name}`);
    const index = owner.directives?.filter((each) => each.name.value === name).indexOf(node);
    const applied = { coordinate, name, index };
    return {
      rule: 'known-directives',
      message: `Unknown directive "@${name}".${question || ' Declare it, or set allowUnknownDirectives.'}`,
      node,
      fix: closest
        ? fix(`Use ${closest}`, { changeAppliedDirective: { ...applied, to: closest.slice(1) } })
        : undefined,
    };
  }

  #type(node: NamedTypeNode, element: Element): Finding {
    const name = node.name.value;
    const { closest, question } = this.#suggest(name, kindsThatFit(element));
    const message = `Unknown type "${name}".${question}`;
    return { rule: 'known-type-names', message, node, fix: typeFix(name, closest, element) };
  }

  /** `kinds` are those of the types that would fit. Without them, the name is a directive's. */
  #suggest(name: string, kinds?: TypeKind[]): Suggestion {
    const key = `${name} ${kinds}`;
    if (!this.#suggestions.has(key) && this.#suggestions.size >= MAX_SUGGESTIONS) return NO_SUGGESTION;
    return remembered(this.#suggestions, key, () => {
      const takesScalar = kinds?.includes('scalar');
      const synonym = takesScalar && SYNONYMS.get(name.toLowerCase());
      if (synonym) return suggest(synonym, [synonym]);
      const supplied = this.#environment.likelyNames.filter((each) =>
        each.startsWith('@') ? !kinds : takesScalar,
      );
      const own = kinds
        ? [...(takesScalar ? BUILT_IN_SCALARS : []), ...this.#outline.typeNames(...kinds)]
        : [...BUILT_IN_DIRECTIVES.keys(), ...this.#outline.directiveNames()];
      return suggest(
        name,
        [...new Set([...own, ...supplied])].filter((each) => each !== name),
      );
    });
  }
}

function kindsThatFit({ node }: Element): TypeKind[] {
  if (node.kind === Kind.INPUT_VALUE_DEFINITION) return ['scalar', 'enum', 'input'];
  if (node.kind === Kind.FIELD_DEFINITION) return ['scalar', 'enum', 'object', 'interface', 'union'];
  return 'interfaces' in node ? ['interface'] : ['object'];
}

function nameOf(extension: Outline['definitions'][number]): Finding['node'] {
  const node = parseDefinition(extension);
  return 'name' in node ? node.name : node;
}

function typeFix(name: string, closest: string | undefined, { coordinate, node }: Element): Fix | undefined {
  if (!closest) {
    return 'type' in node
      ? fix(`Declare ${name} as a scalar`, { addType: { kind: 'SCALAR', name } })
      : undefined;
  }
  const title = `Use ${closest}`;
  const [wrong, right] = [
    { coordinate, name },
    { coordinate, name: closest, after: name },
  ];
  const listed = ('types' in node && node.types) || ('interfaces' in node && node.interfaces) || [];
  if (findNamed(listed, closest)) return undefined;
  if ('types' in node) return fix(title, { addUnionMember: right }, { removeUnionMember: wrong });
  if ('interfaces' in node) return fix(title, { addInterface: right }, { removeInterface: wrong });
  if (!('type' in node)) return undefined;
  return fix(title, { setType: { coordinate, type: printTypeReference(node.type).replace(name, closest) } });
}
