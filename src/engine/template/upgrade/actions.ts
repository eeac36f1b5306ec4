import { isSameJson, type Value } from '../expression/values.ts';
import type { Action } from '../format/steps.ts';
import { refuse } from '../problem.ts';
import { isWithin, type Tree, textFile } from '../tree.ts';
import { editJson, jsonTreeOf, valueAt } from './edit-json.ts';
import { isSameContent, readTextFile } from './text-file.ts';
import type { Workspace } from './workspace.ts';

/** The three trees that are merged after the steps. */
export interface Sides {
  base: Tree;
  ours: Workspace;
  theirs: Tree;
}

export interface Effect {
  path: string;
  status: 'migrated' | 'renamed' | 'removed' | 'skipped';
  note?: string;
}

type ActionOf<Type> = Extract<Action, { type: Type }>;

/** A change to a text, and how to tell that the template's own file has changed in that respect too. */
interface Edit {
  apply(text: string): string;
  isInTemplate(base: string, theirs: string): boolean;
  /** What it would overwrite that the user has changed, if anything. */
  usersPart?(base: string, mine: string): string | undefined;
}

/** @throws TemplateError at `place` if it cannot be done without loss. */
export function runAction(place: string, action: Action, sides: Sides): Effect[] {
  switch (action.type) {
    case 'create':
      return create(action, sides);
    case 'delete':
      return remove(action, sides);
    case 'rename':
      return rename(place, action, sides);
    case 'update':
      return edit(place, action.path, [replacing(action)], sides);
    case 'json': {
      const changes = [
        ...Object.entries(action.set),
        ...action.remove.map((pointer) => [pointer, undefined] as const),
      ];
      return edit(
        place,
        action.path,
        changes.map(([pointer, value]) => setting(place, action.path, pointer, value)),
        sides,
      );
    }
  }
}

function create({ path, content }: ActionOf<'create'>, { base, ours, theirs }: Sides): Effect[] {
  const [file, present] = [textFile(content), ours.read(path)];
  if (present)
    return isSameContent(present.bytes, file.bytes)
      ? []
      : [{ path, status: 'skipped', note: 'a step creates it, and you have one' }];
  if (base.has(path)) return [{ path, status: 'skipped', note: 'a step creates it, and you deleted it' }];
  ours.write(path, file);
  if (theirs.has(path)) base.set(path, file);
  return [{ path, status: 'migrated' }];
}

function remove({ path: target }: ActionOf<'delete'>, { base, ours, theirs }: Sides): Effect[] {
  const paths = ours.filesWithin(target);
  return paths.map((path): Effect => {
    const original = base.get(path);
    // In a folder, a file that the template never wrote is the user's. One that is named may be a tool's, such as a lock file.
    const isUsers = original
      ? !isSameContent(original.bytes, ours.read(path)?.bytes ?? original.bytes)
      : path !== target;
    if (isUsers) return { path, status: 'skipped', note: 'a step deletes it, and it has your edits' };
    ours.write(path, undefined);
    if (theirs.has(path)) base.delete(path);
    return { path, status: 'removed' };
  });
}

/** The old rendering moves too, so that the user's edits, or their deletion, follow the file. */
function rename(place: string, { from, to }: ActionOf<'rename'>, { base, ours }: Sides): Effect[] {
  const moved = (path: string): string => to + path.slice(from.length);
  const files = ours.filesWithin(from).map((path) => [path, ours.read(path)] as const);
  for (const [path] of files) ours.write(path, undefined);
  for (const [path, file] of files) {
    if (ours.read(moved(path)))
      refuse(
        place,
        `It moves ${path} to ${moved(path)}, where you have a file. Move that, and upgrade again.`,
      );
    ours.write(moved(path), file);
  }
  const originals = [...base].filter(([path]) => isWithin(path, from));
  for (const [path] of originals) base.delete(path);
  for (const [path, file] of originals) base.set(moved(path), file);
  return files.map(([path]) => ({ path: moved(path), status: 'renamed', note: `from ${path}` }));
}

/**
 * Where the template's file has such a change too, the old rendering gets the edit as well, so that the merge does not see it as
 * the user's. Where it has not, the edit must look like theirs, or the merge would undo it.
 */
function edit(place: string, path: string, wanted: Edit[], { base, ours, theirs }: Sides): Effect[] {
  const file = ours.read(path);
  if (!file) return [{ path, status: 'skipped', note: 'a step edits it, and it is not there' }];
  const mine = readTextFile(file.bytes) ?? refuse(place, `It edits ${path}, which is not text.`);
  const [old, next] = [base.get(path), theirs.get(path)];
  const [original, coming] = [old && readTextFile(old.bytes), next && readTextFile(next.bytes)];
  const spared = wanted.map(({ usersPart }) => original && usersPart?.(original.text, mine.text));
  const edits = wanted.filter((_, index) => !spared[index]);
  const text = edits.reduce((sofar, { apply }) => apply(sofar), mine.text);
  const bytes = text === mine.text ? file.bytes : mine.encode(text);
  ours.write(path, {
    ...file,
    bytes:
      bytes ?? refuse(place, `It writes a character that the encoding of ${path} lacks. Save that as UTF-8.`),
  });

  if (old && original) {
    const shared = edits.filter(({ isInTemplate }) => !coming || isInTemplate(original.text, coming.text));
    base.set(path, {
      ...old,
      bytes: original.encode(shared.reduce((sofar, { apply }) => apply(sofar), original.text)) ?? old.bytes,
    });
  }
  const notes = spared.flatMap((part) => (part ? [`a step changes ${part}, and it has your edit`] : []));
  if (text === mine.text && notes.length === 0) notes.push('a step found nothing to change in it');
  const skipped = notes.map((note): Effect => ({ path, status: 'skipped', note }));
  return text === mine.text ? skipped : [{ path, status: 'migrated' }, ...skipped];
}

function replacing(action: ActionOf<'update'>): Edit {
  const [find, replace] = [action.find, action.replace].map((text) => text.replaceAll('\r\n', '\n')) as [
    string,
    string,
  ];
  const countIn = (text: string, part: string): number => (part ? text.split(part).length : 0);
  return {
    apply: (text) => (find ? text.split(find).join(replace) : text),
    isInTemplate: (base, theirs) =>
      countIn(theirs, find) < countIn(base, find) || countIn(theirs, replace) > countIn(base, replace),
  };
}

function setting(place: string, path: string, pointer: string, value: Value): Edit {
  const valueIn = (text: string): Value => valueAt(jsonTreeOf(text), pointer);
  return {
    apply(text) {
      const tree = jsonTreeOf(text) ?? refuse(place, `It edits ${path}, which is not valid JSON.`);
      try {
        return editJson(text, tree, pointer, value);
      } catch {
        return refuse(place, `It sets ${pointer} in ${path}, where a value of another kind is in the way.`);
      }
    },
    isInTemplate: (base, theirs) => !isSameJson(valueIn(base), valueIn(theirs)),
    usersPart: (base, mine) =>
      pointer.endsWith('/-') ||
      !jsonTreeOf(mine) ||
      [valueIn(base), value].some((each) => isSameJson(each, valueIn(mine)))
        ? undefined
        : pointer,
  };
}
