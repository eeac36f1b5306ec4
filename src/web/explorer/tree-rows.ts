import {
  childrenOf,
  type DefinitionInfo,
  type Definitions,
  type Member,
  rootOf,
} from '../../engine/language/definitions.ts';
import { groupByKind, ROOTS, type Root } from '../analysis/kinds.tsx';

export interface TreeRow {
  /** An element's coordinate. Other rows have keys that no coordinate can be. */
  key: string;
  parent: string | undefined;
  label: string;
  level: number;
  position: number;
  siblings: number;
  /** Undefined for a row with nothing in it. */
  isOpen: boolean | undefined;
  element?: DefinitionInfo | Member;
  /** A root type that the schema lacks, offered in its place. */
  missing?: Root;
}

type Node = Pick<TreeRow, 'key' | 'label' | 'element' | 'missing'> & { children: () => Node[] };

/** The rows that are on show. Groups start open and all else closed, and `flipped` has the keys of those that are not. */
export function treeRows(
  definitions: Definitions,
  flipped: ReadonlySet<string>,
  filter: string,
  offersRoots: boolean,
): TreeRow[] {
  const wanted = filter.trim().toLowerCase();
  const isNamed = ({ name }: { name: string }): boolean => name.toLowerCase().includes(wanted);
  const nodeOf = (
    element: DefinitionInfo | Member,
    within: readonly Member[] = childrenOf(element),
  ): Node => ({
    key: element.coordinate,
    label: element.name,
    element,
    children: () => within.map((child) => nodeOf(child)),
  });

  const forced = new Set<string>();
  const groups = groupByKind(definitions.values()).map(([heading, members], index): Node => {
    const nodes = members.flatMap((definition) => {
      if (isNamed(definition)) return nodeOf(definition);
      const matching = childrenOf(definition).filter(isNamed);
      forced.add(definition.coordinate);
      return matching.length > 0 ? nodeOf(definition, matching) : [];
    });
    const lacking =
      index === 0 && offersRoots && !wanted
        ? (Object.keys(ROOTS) as Root[]).filter((root) => !rootOf(definitions, root))
        : [];
    const offers = lacking.map((missing) => ({
      key: `+ ${missing}`,
      label: `Add ${ROOTS[missing].label}`,
      missing,
      children: () => [],
    }));
    return { key: `# ${heading}`, label: heading, children: () => [...nodes, ...offers] };
  });

  const rows: TreeRow[] = [];
  const add = (nodes: Node[], level: number, parent?: string): void => {
    for (const [index, { children, ...node }] of nodes.entries()) {
      const hasChildren = node.element ? childrenOf(node.element).length > 0 : level === 1;
      const isOpen = hasChildren
        ? (level === 1 || forced.has(node.key)) !== flipped.has(node.key)
        : undefined;
      rows.push({ ...node, parent, level, position: index + 1, siblings: nodes.length, isOpen });
      if (isOpen) add(children(), level + 1, node.key);
    }
  };
  add(
    groups.filter(({ children }) => children().length > 0),
    1,
  );
  return rows;
}
