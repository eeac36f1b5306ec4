import type { ReactNode } from 'react';
import type { DirectiveInfo, Edit, TypeInfo } from '../../engine/index.ts';
import { type Located, locate, rootOf } from '../../engine/language/definitions.ts';
import { type Design, useDesign } from '../analysis/design.ts';
import { KINDS, ROOTS, type Root } from '../analysis/kinds.tsx';
import { LOCATIONS, type Side, typesFor } from '../analysis/type-choices.ts';
import { Group, Options, Select } from '../ui/form.tsx';
import { showError } from '../ui/toast.tsx';
import { Toggle } from '../ui/toggle.tsx';
import { sentenceCase } from '../ui/words.ts';
import { TYPE_KINDS, type TypeKind } from '../workbench/adding.tsx';
import { shapeOf, type TypeShape, typeOf, withItem } from '../workbench/type-reference.ts';
import { combine } from './combine.ts';
import { Property } from './property.tsx';

const USUAL_REASON = 'No longer supported';

export function Properties({ design, located }: { design: Design; located: Located }): ReactNode {
  const { definition, argument, element } = located;
  const { coordinate, type, deprecationReason } = element;
  const edit = (change: Edit): Promise<void> => design.edit([change]);
  const side: Side = argument || definition.kind === 'INPUT' ? 'input' : 'output';
  const describe = (typed: string, basis: string): Promise<void> =>
    design.edit((definitions) => {
      const description = combine(basis, locate(definitions, coordinate)?.element.description ?? '', typed);
      return [{ setDescription: { coordinate, description: description.trim() ? description : null } }];
    });
  const isTop = element === definition;
  return (
    <>
      <Property
        design={design}
        label="Name"
        value={element.name}
        onCommit={(to) => edit({ rename: { coordinate, to } })}
      />
      {type && <TypeProperties design={design} coordinate={coordinate} type={type} side={side} />}
      {type && side === 'input' && (
        <Property
          design={design}
          label="Default"
          value={element.defaultValue ?? null}
          placeholder={'As in SDL: 10, "text", [A, B]'}
          onCommit={(value) => edit({ setDefault: { coordinate, value: value || null } })}
        />
      )}
      <Property
        design={design}
        label="Description"
        isProse
        value={element.description}
        placeholder="Markdown, for the docs"
        onCommit={describe}
      />
      {!isTop && (
        <Toggle
          label="Deprecated"
          isOn={deprecationReason !== null}
          onCommit={(isOn) => edit({ setDeprecation: { coordinate, reason: isOn ? USUAL_REASON : null } })}
        />
      )}
      {!isTop && deprecationReason !== null && (
        <Property
          design={design}
          label="Reason"
          value={deprecationReason}
          placeholder="What to use in its place"
          onCommit={(reason) => edit({ setDeprecation: { coordinate, reason: reason || USUAL_REASON } })}
        />
      )}
      {isTop &&
        (definition.kind === 'DIRECTIVE' ? (
          <DirectiveProperties design={design} directive={definition} />
        ) : (
          <KindProperties design={design} type={definition} />
        ))}
    </>
  );
}

function TypeProperties({
  design,
  coordinate,
  type,
  side,
}: {
  design: Design;
  coordinate: string;
  type: string;
  side: Side;
}): ReactNode {
  const definitions = useDesign(design, (state) => state.definitions);
  const shape = shapeOf(type);
  const set = (next: string): Promise<void> => design.edit([{ setType: { coordinate, type: next } }]);
  const toggle = (label: string, key: Exclude<keyof TypeShape, 'item'>): ReactNode => (
    <Toggle label={label} isOn={shape[key]} onCommit={(isOn) => set(typeOf({ ...shape, [key]: isOn }))} />
  );
  return (
    <div className="stack tight">
      <Property
        design={design}
        label="Type"
        value={shape.item}
        suggestions={typesFor(definitions, side)}
        onCommit={(typed) => set(withItem(shape, typed))}
      />
      <div className="row wrap flags">
        {toggle('Required', 'isRequired')}
        {toggle('List', 'isList')}
        {shape.isList && toggle('Items required', 'areItemsRequired')}
      </div>
    </div>
  );
}

function KindProperties({ design, type }: { design: Design; type: TypeInfo }): ReactNode {
  const setKind = (kind: TypeKind): Promise<void> =>
    design.edit([{ setKind: { coordinate: type.name, kind } }]);
  const setRoot = (operation: Root | ''): Promise<void> =>
    design.edit([
      ...(type.rootOf ? [{ setRoot: { operation: type.rootOf } }] : []),
      ...(operation ? [{ setRoot: { operation, type: type.name } }] : []),
    ]);
  const free = (Object.keys(ROOTS) as Root[]).filter(
    (root) => root === type.rootOf || !rootOf(design.state.definitions, root),
  );
  return (
    <div className="row top">
      <Select
        label="Kind"
        value={type.kind}
        onChange={({ target }) => setKind(target.value as TypeKind).catch(showError)}
      >
        <Options of={Object.fromEntries(TYPE_KINDS.map((kind) => [kind, KINDS[kind].label]))} />
      </Select>
      {type.kind === 'OBJECT' && free.length > 0 && (
        <Select
          label="Root of"
          value={type.rootOf ?? ''}
          onChange={({ target }) => setRoot(target.value as Root).catch(showError)}
        >
          <Options
            of={{ '': 'Nothing', ...Object.fromEntries(free.map((root) => [root, ROOTS[root].label])) }}
          />
        </Select>
      )}
    </div>
  );
}

function DirectiveProperties({ design, directive }: { design: Design; directive: DirectiveInfo }): ReactNode {
  const { coordinate, locations, repeatable } = directive;
  const change = (changes: object): Promise<void> =>
    design.edit([{ changeDirective: { coordinate, ...changes } }]);
  return (
    <>
      <Toggle label="Repeatable" isOn={repeatable} onCommit={(isOn) => change({ repeatable: isOn })} />
      <Group label="Can be used on">
        {[...new Set([...LOCATIONS, ...locations])].map((location) => (
          <Toggle
            key={location}
            label={sentenceCase(location)}
            isOn={locations.includes(location)}
            onCommit={(isOn) =>
              change({
                locations: isOn ? [...locations, location] : locations.filter((each) => each !== location),
              })
            }
          />
        ))}
      </Group>
    </>
  );
}
