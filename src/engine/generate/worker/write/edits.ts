import { assignmentOf } from '../../../plan/assignments.ts';
import type { Field, Relation } from '../../../plan/fields.ts';
import type { Backend } from '../backend.ts';
import { Unsupported } from '../body.ts';
import { depthOf, type Given, type Value } from '../values.ts';

/** A field and what it is to get. `given` is missing where the value comes from the mutation's name. */
export interface Change {
  role: 'set' | 'add' | 'remove';
  field: Field;
  value: Value;
  given?: Given;
  /** It is of its column's type already, or is SQL. */
  isFinal?: boolean;
}

/** What the arguments of a write ask for one row. */
export interface Edit {
  ids?: Given;
  where?: Given;
  password?: Given;
  oldPassword?: Given;
  /** A list of inputs, each of which is for a row of its own. */
  each?: Given;
  changes: Change[];
  holders: { given: Given; holder: string; field: Relation }[];
  loose: Given[];
}

export const NO_EDIT: Edit = { changes: [], holders: [], loose: [] };

const MAX_LEVELS = 4;

export function readEdit(
  backend: Backend,
  type: string,
  givens: Given[],
  aliases?: Record<string, string>,
  base = NO_EDIT,
): Edit {
  const edit: Edit = {
    ...base,
    each: undefined,
    changes: [...base.changes],
    holders: [...base.holders],
    loose: [...base.loose],
  };
  const read = (given: Given, level: number): void => {
    const assignment = assignmentOf(backend.model, type, given.slot);
    switch (assignment.role) {
      case 'group':
        if (level >= MAX_LEVELS) edit.loose.push(given);
        else if (depthOf(given.type) === 0)
          for (const each of backend.values.fieldsIn(given, aliases)) read(each, level + 1);
        else if (edit.each)
          throw new Unsupported(`it takes two lists of inputs, ${edit.each.path} and ${given.path}`);
        else edit.each = given;
        return;
      case 'id':
        edit.ids = given;
        return;
      case 'where':
      case 'password':
      case 'oldPassword':
        edit[assignment.role] = given;
        return;
      case 'holder':
        edit.holders.push({ ...assignment, given });
        return;
      case 'ignored':
        if (given.slot.name !== 'clientMutationId') edit.loose.push(given);
        return;
      default:
        edit.changes.push({ ...assignment, value: given, given });
    }
  };
  for (const given of givens) read(given, 0);
  return edit;
}

/** The edit for one item of a list of inputs, or for one input. `item` is an expression that is not null. */
export function editOfItem(backend: Backend, type: string, list: Given, item: string, base?: Edit): Edit {
  const givens = backend.values.fieldsIn({ code: item, type: `${list.slot.named}!`, path: list.path });
  const edit = readEdit(backend, type, givens, undefined, base);
  if (edit.each) throw new Unsupported(`${edit.each.path} is a list of inputs that no field is for`);
  return edit;
}
