import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { type Design, useDesign } from '../analysis/design.ts';
import { IconButton } from '../ui/button.tsx';
import { useFirst } from '../ui/table.tsx';
import { count } from '../ui/words.ts';
import { Problems } from './problems.tsx';

/** Under the text and the canvas: the uses that were asked for, or else the problems. */
export function Drawer({
  design,
  showsProblems,
  onClose,
}: {
  design: Design;
  showsProblems: boolean;
  onClose(): void;
}): ReactNode {
  const uses = useDesign(design, (state) => state.uses);
  const diagnostics = useDesign(design, (state) => state.diagnostics) ?? [];
  const [places, more] = useFirst(uses?.places ?? []);
  if (!uses && !showsProblems) return null;
  const title = uses ? `${count(uses.places.length, 'use')} of ${uses.of}` : 'Problems';
  return (
    <section className="drawer" aria-label={uses ? 'Uses' : 'Problems'}>
      <div className="row">
        <h2 className="grow truncate">{title}</h2>
        <IconButton
          icon={X}
          label="Close"
          onClick={uses ? () => design.store.setState({ uses: undefined }) : onClose}
        />
      </div>
      <div className="scroll">
        {uses ? (
          <>
            <ul className="findings">
              {places.map((place) => (
                <li key={place.start}>
                  <button
                    type="button"
                    className="finding"
                    onClick={() => design.store.setState({ destination: place })}
                  >
                    <code>{place.coordinate}</code> <span className="muted">Line {place.line}</span>
                  </button>
                </li>
              ))}
            </ul>
            {more}
          </>
        ) : (
          <Problems design={design} diagnostics={diagnostics} />
        )}
        {!uses && diagnostics.length === 0 && (
          <p className="muted nothing" tabIndex={-1}>
            None. The schema is valid, and passes the project's lint rules.
          </p>
        )}
      </div>
    </section>
  );
}
