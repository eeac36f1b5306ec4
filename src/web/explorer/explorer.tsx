import './explorer.css';
import { useVirtualizer } from '@tanstack/react-virtual';
import { ChevronRight, Plus } from 'lucide-react';
import {
  type KeyboardEvent,
  type ReactNode,
  useEffect,
  useEffectEvent,
  useId,
  useMemo,
  useRef,
  useState,
} from 'react';
import { ownerOf } from '../../engine/model/coordinates.ts';
import { useDesign } from '../analysis/design.ts';
import { KINDS, KindMark } from '../analysis/kinds.tsx';
import { Menu, perform } from '../ui/menu.tsx';
import { SearchInput } from '../ui/search-input.tsx';
import { dispatchKeys } from '../ui/shortcuts.ts';
import { addDirective, addRoot, addType, TYPE_KINDS } from '../workbench/adding.tsx';
import { findUses, remove, rename } from '../workbench/refactoring.tsx';
import type { Workbench } from '../workbench/workbench.ts';
import { type TreeRow, treeRows } from './tree-rows.ts';

const ROW_HEIGHT = 26;
const INDENT = 12;

export function Explorer({ workbench }: { workbench: Workbench }): ReactNode {
  const { design } = workbench;
  const isReadOnly = useDesign(design, (state) => state.isReadOnly);
  const [filter, setFilter] = useState('');
  const additions = [
    ...TYPE_KINDS.map((kind) => ({ label: KINDS[kind].label, run: () => addType(workbench, kind) })),
    { label: 'Directive', run: () => addDirective(design) },
  ];
  return (
    <aside className="side explorer" aria-label="Explorer">
      <div className="side-head">
        <SearchInput label="Filter" className="grow" onText={setFilter} />
        {!isReadOnly && (
          <Menu label="Add" actions={additions}>
            <Plus />
          </Menu>
        )}
      </div>
      <Tree workbench={workbench} filter={filter} />
    </aside>
  );
}

function Tree({ workbench: { design }, filter }: { workbench: Workbench; filter: string }): ReactNode {
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const definitions = useDesign(design, (state) => state.definitions);
  const offersRoots = useDesign(design, ({ isReadOnly, text }) => !isReadOnly && text !== undefined);
  const selected = useDesign(design, ({ selection }) => selection.coordinate);
  const [flipped, setFlipped] = useState<ReadonlySet<string>>(new Set());
  const [activeKey, setActiveKey] = useState<string>();
  const rows = useMemo(
    () => treeRows(definitions, flipped, filter, offersRoots),
    [definitions, flipped, filter, offersRoots],
  );
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 6,
    paddingStart: 4,
    paddingEnd: 12,
  });
  const active = rows.findIndex(({ key }) => key === activeKey);

  const followSelection = useEffectEvent((coordinate: string) => {
    const owners = [ownerOf(coordinate), ownerOf(ownerOf(coordinate))].filter(
      (owner) => owner !== coordinate,
    );
    if (!filter) setFlipped(new Set([...flipped, ...owners]));
    setActiveKey(coordinate);
  });
  useEffect(() => void (selected && followSelection(selected)), [selected]);
  useEffect(() => {
    const isNear = list.getVirtualIndexes().includes(active);
    if (active >= 0) list.scrollToIndex(active, { align: isNear ? 'auto' : 'center' });
  }, [list, active]);

  const flip = ({ key }: TreeRow): void => setFlipped(flipped.symmetricDifference(new Set([key])));
  const go = (row: TreeRow | undefined): void => {
    if (row) setActiveKey(row.key);
    if (row?.element) design.select(row.key);
  };
  const activate = (row: TreeRow): void => {
    const { missing } = row;
    if (missing) perform({ run: () => addRoot(design, missing) });
    else if (!row.element || row.key === selected || !row.isOpen) flip(row);
    go(row);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const row = rows[active];
    const moves: Record<string, (() => unknown) | undefined> = {
      ArrowDown: () => go(rows[active + 1]),
      ArrowUp: () => go(rows[active - 1]),
      Home: () => go(rows[0]),
      End: () => go(rows.at(-1)),
      ArrowRight: () => (row?.isOpen === false ? flip(row) : row?.isOpen && go(rows[active + 1])),
      ArrowLeft: () => (row?.isOpen ? flip(row) : go(rows.find(({ key }) => key === row?.parent))),
      Enter: () => row && activate(row),
      F2: row?.element && (() => rename(design, row.key)),
      'Shift+F12': row?.element && (() => findUses(design, row.key)),
      Delete: row?.element && (() => remove(design, row.key)),
    };
    dispatchKeys(
      event,
      Object.entries(moves).map(([keys, run]) => run && { label: keys, keys, run }),
    );
  };

  const shown = list.getVirtualItems();
  if (rows.length === 0)
    return <p className="muted tree-note">{filter && 'No type or field has that in its name.'}</p>;
  return (
    <div
      ref={scroller}
      className="scroll"
      role="tree"
      aria-label="Types and fields"
      tabIndex={0}
      aria-activedescendant={shown.some(({ index }) => index === active) ? id + active : undefined}
      onKeyDown={onKeyDown}
    >
      <div style={{ height: list.getTotalSize() }}>
        {shown.map(({ index, start }) => {
          const row = rows[index] as TreeRow;
          return (
            // biome-ignore lint/a11y/useKeyWithClickEvents lint/a11y/useFocusableInteractive: the tree has the focus and takes the keys
            <div
              key={index}
              id={id + index}
              role="treeitem"
              className={`tree-row level-${row.level} ${index === active ? 'active' : ''}`}
              style={{ top: start, height: ROW_HEIGHT, paddingLeft: Math.max(0, row.level - 2) * INDENT + 4 }}
              aria-level={row.level}
              aria-posinset={row.position}
              aria-setsize={row.siblings}
              aria-expanded={row.isOpen}
              aria-selected={row.key === selected}
              onClick={() => activate(row)}
            >
              <RowContent row={row} />
            </div>
          );
        })}
      </div>
    </div>
  );
}

function RowContent({ row: { element, label, isOpen, missing } }: { row: TreeRow }): ReactNode {
  return (
    <>
      <ChevronRight className={`twisty ${isOpen === undefined ? 'none' : ''}`} />
      {missing && <Plus className="link" />}
      {element && 'kind' in element && <KindMark of={element} />}
      <span
        className={`truncate ${element ? '' : missing ? 'link' : 'eyebrow'} ${element?.deprecationReason ? 'deprecated' : ''}`}
      >
        {label}
      </span>
      {element && 'type' in element && <span className="truncate muted tree-type"> {element.type}</span>}
    </>
  );
}
