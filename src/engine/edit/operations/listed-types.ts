import type { ASTNode } from 'graphql';
import { spanOf } from '../../read/parser.ts';
import { interfacesList, type List, membersList } from '../../text/lists.ts';
import { takeComment } from '../delete.ts';
import type { Draft } from '../draft.ts';
import { EditError, type EditOperations } from '../edit.ts';
import { commented, findPlace, insertItem, neighbourIn } from '../insert.ts';
import { prune } from '../prune.ts';
import { writeName } from '../write.ts';

type Edit = EditOperations['addUnionMember'];

/** A union's members and a type's interfaces are edited alike. */
function operationsOn(noun: string, listsOf: (draft: Draft, coordinate: string) => List[]) {
  const find = (draft: Draft, { coordinate, name }: Edit): ASTNode | undefined =>
    listsOf(draft, coordinate)
      .flatMap(({ items }) => items)
      .findLast((item) => 'name' in item && item.name?.value === name);

  function add(draft: Draft, edit: Edit, comment = ''): void {
    if (find(draft, edit)) throw new EditError(`${edit.coordinate} already has the ${noun} ${edit.name}.`);
    const [list, index] = findPlace(listsOf(draft, edit.coordinate), edit, edit.coordinate);
    insertItem(draft, list, index, commented(writeName(edit.name), comment));
  }

  function remove(draft: Draft, edit: Edit): void {
    const item = find(draft, edit);
    if (!item) throw new EditError(`${edit.coordinate} does not have the ${noun} ${edit.name}.`);
    prune(draft, [item]);
  }

  function move(draft: Draft, edit: Edit): void {
    const item = find(draft, edit);
    if (neighbourIn(edit) === edit.name && item) return;
    const comment = item && takeComment(draft, spanOf(item));
    remove(draft, edit);
    draft.commit();
    add(draft, edit, comment);
  }

  return { add, remove, move };
}

export const unionMembers = operationsOn('member', (draft, coordinate) =>
  draft.findAll(coordinate).map(({ node }) => {
    if (!('types' in node)) throw new EditError(`${coordinate} is not a union.`);
    return membersList(node, draft.layoutAt(spanOf(node).start));
  }),
);

export const interfaces = operationsOn('interface', (draft, coordinate) =>
  draft.findAll(coordinate).map(({ node }) => {
    if (!('interfaces' in node)) throw new EditError(`${coordinate} is not an object or an interface.`);
    return interfacesList(node);
  }),
);
