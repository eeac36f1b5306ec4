import { refuse } from '../problem.ts';
import { isSameBytes, type TreeFile } from '../tree.ts';
import type { Effect, Sides } from './actions.ts';
import { hasMarkers, mergeFile } from './merge-file.ts';
import { isSameContent } from './text-file.ts';
import type { ProjectFile, Workspace } from './workspace.ts';

export interface Outcome {
  path: string;
  status: Effect['status'] | 'added' | 'updated' | 'merged' | 'kept' | 'conflict';
  note?: string;
}

/** Brings what changed between the two renderings into the user's files. `label` names the new template in markers. */
export function mergeTrees({ base, ours, theirs }: Sides, label: string): Outcome[] {
  return [...new Set([...base.keys(), ...theirs.keys()])].sort().flatMap((path): Outcome[] => {
    const [old, next] = [base.get(path), theirs.get(path)];
    if (old && next && old.isExecutable === next.isExecutable && isSameBytes(old.bytes, next.bytes))
      return [];
    const mine = ours.read(path);
    if (mine && next) return update(ours, path, { old, mine, next }, label);
    if (next && old)
      return [{ path, status: 'skipped', note: 'the template changed it, and you deleted it' }];
    if (next) {
      ours.write(path, next);
      return [{ path, status: 'added' }];
    }
    if (!mine || !old) return [];
    if (!isSameContent(old.bytes, mine.bytes))
      return [{ path, status: 'kept', note: 'the template dropped it, and it has your edits' }];
    ours.write(path, undefined);
    return [{ path, status: 'removed' }];
  });
}

interface Versions {
  old: TreeFile | undefined;
  mine: ProjectFile;
  next: TreeFile;
}

function update(ours: Workspace, path: string, { old, mine, next }: Versions, label: string): Outcome[] {
  const changesMode =
    mine.isExecutable !== undefined &&
    mine.isExecutable !== next.isExecutable &&
    (old?.isExecutable ?? false) === mine.isExecutable;
  const write = (bytes: Uint8Array): void =>
    ours.write(path, { bytes, isExecutable: changesMode ? next.isExecutable : mine.isExecutable });

  if (old && isSameBytes(old.bytes, mine.bytes) && !isSameBytes(old.bytes, next.bytes)) {
    write(next.bytes);
    return [{ path, status: 'updated' }];
  }
  write(mine.bytes);
  if ((old && isSameBytes(old.bytes, next.bytes)) || isSameContent(mine.bytes, next.bytes))
    return changesMode
      ? [{ path, status: 'updated', note: next.isExecutable ? 'now executable' : 'no longer executable' }]
      : [];

  if (hasMarkers(mine.bytes) && !(old && hasMarkers(old.bytes)))
    refuse(path, 'It still has the conflict markers of an earlier upgrade. Resolve them, and upgrade again.');
  const merged = mergeFile(old?.bytes, mine.bytes, next.bytes, label);
  if (!merged) {
    let copy = `${path}.new`;
    while (ours.read(copy)) copy += '.new';
    ours.write(copy, next);
    return [
      {
        path,
        status: 'conflict',
        note: `it cannot be merged as text, so yours is kept and the template's is ${copy}`,
      },
    ];
  }
  write(merged.bytes);
  if (merged.conflicts === 0)
    return [{ path, status: old && isSameContent(old.bytes, mine.bytes) ? 'updated' : 'merged' }];
  return [{ path, status: 'conflict', note: `${merged.conflicts} marked in the file` }];
}
