import { locate } from '../../engine/language/definitions.ts';
import { ownerOf } from '../../engine/model/coordinates.ts';
import type { Design } from '../analysis/design.ts';
import { openForm } from '../ui/dialog.tsx';
import { MOD } from '../ui/shortcuts.ts';
import { showToast } from '../ui/toast.tsx';
import { count } from '../ui/words.ts';
import { NameField, requireEditable } from './form-parts.tsx';

const MOST_NAMED = 8;

export async function findUses(design: Design, coordinate: string): Promise<void> {
  const places = await design.ask((engine) => engine.usesOf(coordinate));
  design.store.setState({ uses: { of: coordinate, places } });
}

export async function rename(design: Design, coordinate: string): Promise<void> {
  requireEditable(design);
  const name = locate(design.state.definitions, coordinate)?.element.name;
  if (!name) throw new Error(`${coordinate} is not defined in this schema.`);
  await openForm({
    title: `Rename ${coordinate}`,
    submit: 'Rename',
    body: <NameField label="New name" defaultValue={name} hint="Every use of it changes too." />,
    onSubmit: ({ name: to = '' }) => design.edit([{ rename: { coordinate, to } }]),
  });
}

/** Asks first only if something else would go with it. */
export async function remove(design: Design, coordinate: string): Promise<void> {
  requireEditable(design);
  const select = ownerOf(coordinate) === coordinate ? null : ownerOf(coordinate);
  const run = async (cascade: boolean): Promise<void> => {
    await design.edit([{ remove: { coordinate, cascade } }], { select });
    showToast(`Deleted ${coordinate}. ${MOD}+Z brings it back.`, 'plain');
  };
  const isRefused = await design
    .ask((engine) => engine.edit([{ remove: { coordinate } }]))
    .then(
      () => false,
      () => true,
    );
  const places = isRefused ? await design.ask((engine) => engine.usesOf(coordinate)) : [];
  const users = [...new Set(places.map((place) => place.coordinate))].filter(
    (user) => !user.startsWith(`${coordinate}.`),
  );
  if (users.length === 0) return run(false);
  await openForm({
    title: `Delete ${coordinate}?`,
    submit: 'Delete it and its uses',
    isDestructive: true,
    body: (
      <p>
        It is used in {count(users.length, 'place')}: <code>{users.slice(0, MOST_NAMED).join(', ')}</code>
        {users.length > MOST_NAMED && ' and more'}. A field or an argument of this type goes with it.
      </p>
    ),
    onSubmit: () => run(true),
  });
}
