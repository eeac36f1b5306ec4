import { Ellipsis, type LucideIcon } from 'lucide-react';
import {
  Fragment,
  type KeyboardEvent,
  type ReactNode,
  type ToggleEvent,
  useId,
  useRef,
  useState,
} from 'react';
import { showError } from './toast.tsx';

export interface Action {
  label: string;
  icon?: LucideIcon;
  keys?: string;
  /** Starts a new group in a menu. */
  isApart?: boolean;
  run(): unknown;
}

export function perform({ run }: Pick<Action, 'run'>): void {
  Promise.resolve().then(run).catch(showError);
}

interface MenuProps {
  label: string;
  actions: (Action | false | undefined)[];
  className?: string;
  /** What the button shows. */
  children?: ReactNode;
}

export function Menu({
  label,
  actions,
  className = 'quiet icon',
  children = <Ellipsis />,
}: MenuProps): ReactNode {
  const id = useId();
  const trigger = useRef<HTMLButtonElement>(null);
  const [isOpen, setOpen] = useState(false);

  const place = ({ currentTarget: menu, newState }: ToggleEvent<HTMLElement>): void => {
    setOpen(newState === 'open');
    const button = trigger.current?.getBoundingClientRect();
    if (!button) return;
    const [isLeft, isUp] = [button.left < innerWidth / 2, button.bottom > innerHeight * 0.7];
    menu.style.inset = [
      isUp ? 'auto' : `${button.bottom + 4}px`,
      isLeft ? 'auto' : `${innerWidth - button.right}px`,
      isUp ? `${innerHeight - button.top + 4}px` : 'auto',
      isLeft ? `${button.left}px` : 'auto',
    ].join(' ');
  };

  return (
    <>
      <button
        ref={trigger}
        type="button"
        className={`button ${className}`}
        popoverTarget={id}
        aria-label={label}
        title={label}
        aria-haspopup="menu"
        aria-expanded={isOpen}
      >
        {children}
      </button>
      <div
        id={id}
        popover="auto"
        role="menu"
        aria-label={label}
        className="menu"
        onBeforeToggle={place}
        onToggle={focusFirst}
        onKeyDown={moveFocus}
      >
        {actions.map(
          (action) =>
            action && (
              <Fragment key={action.label}>
                {action.isApart && <hr />}
                <button
                  type="button"
                  role="menuitem"
                  tabIndex={-1}
                  onClick={() => {
                    document.getElementById(id)?.hidePopover();
                    perform(action);
                  }}
                >
                  {action.icon && <action.icon />}
                  <span className="grow truncate">{action.label}</span>
                  {action.keys && <kbd>{action.keys}</kbd>}
                </button>
              </Fragment>
            ),
        )}
      </div>
    </>
  );
}

function focusFirst({ currentTarget: menu, newState }: ToggleEvent<HTMLElement>): void {
  if (newState === 'open') menu.querySelector('button')?.focus();
}

function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  event.stopPropagation();
  if (event.key === 'Tab') event.currentTarget.hidePopover();
  const items = [...event.currentTarget.querySelectorAll('button')];
  const current = items.indexOf(document.activeElement as HTMLButtonElement);
  const next = { ArrowDown: (current + 1) % items.length, ArrowUp: current - 1, Home: 0, End: -1 }[event.key];
  if (next === undefined) return;
  event.preventDefault();
  items.at(next)?.focus();
}
