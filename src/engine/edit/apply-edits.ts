import { suggest } from '../model/suggest.ts';
import type { SchemaFile, SchemaSource } from '../read/source.ts';
import { Draft } from './draft.ts';
import { type Edit, EditError, type EditOperations } from './edit.ts';
import * as add from './operations/add.ts';
import * as applied from './operations/applied-directives.ts';
import { interfaces, unionMembers } from './operations/listed-types.ts';
import { move } from './operations/move.ts';
import { remove } from './operations/remove.ts';
import { rename } from './operations/rename.ts';
import { setRoot } from './operations/roots.ts';
import * as set from './operations/set.ts';
import type { TextPatch } from './patches.ts';

type Name = keyof EditOperations;

/** Each operation, and the inputs that it cannot do without. */
const OPERATIONS: {
  [Key in Name]: [(draft: Draft, edit: EditOperations[Key]) => void, ...(keyof EditOperations[Key])[]];
} = {
  addType: [add.addType, 'kind', 'name'],
  addField: [add.addField, 'coordinate', 'name', 'type'],
  addArgument: [add.addArgument, 'coordinate', 'name', 'type'],
  addEnumValue: [add.addEnumValue, 'coordinate', 'name'],
  addDirective: [add.addDirective, 'name', 'locations'],
  rename: [rename, 'coordinate', 'to'],
  move: [move, 'coordinate'],
  remove: [remove, 'coordinate'],
  setType: [set.setType, 'coordinate', 'type'],
  setKind: [set.setKind, 'coordinate', 'kind'],
  setDefault: [set.setDefault, 'coordinate'],
  setDescription: [set.setDescription, 'coordinate'],
  setDeprecation: [applied.setDeprecation, 'coordinate'],
  setRoot: [setRoot, 'operation'],
  changeDirective: [set.changeDirective, 'coordinate'],
  addUnionMember: [unionMembers.add, 'coordinate', 'name'],
  moveUnionMember: [unionMembers.move, 'coordinate', 'name'],
  removeUnionMember: [unionMembers.remove, 'coordinate', 'name'],
  addInterface: [interfaces.add, 'coordinate', 'name'],
  moveInterface: [interfaces.move, 'coordinate', 'name'],
  removeInterface: [interfaces.remove, 'coordinate', 'name'],
  applyDirective: [applied.applyDirective, 'coordinate', 'name'],
  changeAppliedDirective: [applied.changeAppliedDirective, 'coordinate', 'name'],
  moveAppliedDirective: [applied.moveAppliedDirective, 'coordinate', 'name'],
  removeAppliedDirective: [applied.removeAppliedDirective, 'coordinate', 'name'],
};

export interface Edited<Source extends SchemaSource> {
  source: Source extends string ? string : SchemaFile[];
  /** What turns the given source into this one: in order, apart, and with offsets into the given source. */
  patches: TextPatch[];
}

/**
 * Makes edits one after another, all or none. The result parses, and need not be valid.
 * @throws EditError, or SchemaReadError when the source does not parse.
 */
export function applyEdits<Source extends SchemaSource>(
  source: Source,
  edits: readonly Edit[],
): Edited<Source> {
  const draft = new Draft(source);
  edits.forEach((edit, index) => {
    try {
      applyEdit(draft, edit);
      draft.commit();
    } catch (error) {
      if (error instanceof EditError) error.index = index;
      throw error;
    }
  });
  const files = draft.outline.files.map(({ name, text }) => ({ name, text }));
  return {
    source: typeof source === 'string' ? files[0]?.text : files,
    patches: draft.patches,
  } as Edited<Source>;
}

function applyEdit(draft: Draft, edit: Edit): void {
  const [[name, input] = [], extra] = Object.entries(edit);
  if (!name || extra)
    throw new EditError('An edit is one operation under its name, such as { rename: { … } }.');
  if (!Object.hasOwn(OPERATIONS, name)) {
    throw new EditError(`There is no edit called ${name}.${suggest(name, Object.keys(OPERATIONS)).question}`);
  }
  const [operation, ...required] = OPERATIONS[name as Name] as [
    (draft: Draft, edit: unknown) => void,
    ...string[],
  ];
  const missing = required.find((key) => input?.[key] == null);
  if (missing) throw new EditError(`${name} needs ${missing}.`);
  operation(draft, input);
}
