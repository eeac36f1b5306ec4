import { LoaderCircle, type LucideIcon } from 'lucide-react';
import { type ComponentProps, type ReactNode, useState } from 'react';
import { showError } from './toast.tsx';

interface ButtonProps extends Omit<ComponentProps<'button'>, 'onClick'> {
  look?: 'plain' | 'primary' | 'quiet' | 'danger' | 'destructive';
  isSmall?: boolean;
  isBusy?: boolean;
  icon?: LucideIcon;
  /** While a promise from it is pending the button is busy, and its rejection is shown. */
  onClick?: () => unknown;
}

export function Button({
  look = 'plain',
  isSmall,
  isBusy,
  icon: Icon,
  onClick,
  className = '',
  children,
  ...rest
}: ButtonProps): ReactNode {
  const [isPending, setPending] = useState(false);
  const click = (): void => {
    const result = isPending ? undefined : onClick?.();
    if (!(result instanceof Promise)) return;
    setPending(true);
    void result.catch(showError).finally(() => setPending(false));
  };
  // Busy and not disabled, because a disabled button loses the keyboard's focus.
  return (
    <button
      type="button"
      className={`button ${look} ${isSmall ? 'small' : ''} ${className}`}
      aria-busy={isBusy || isPending}
      onClick={click}
      {...rest}
    >
      {isBusy ? <LoaderCircle className="spin" /> : Icon && <Icon />}
      {children}
    </button>
  );
}

interface IconButtonProps extends ButtonProps {
  icon: LucideIcon;
  label: string;
  keys?: string;
}

export function IconButton({ label, keys, ...rest }: IconButtonProps): ReactNode {
  return (
    <Button
      look="quiet"
      className="icon"
      aria-label={label}
      title={keys ? `${label} (${keys})` : label}
      {...rest}
    />
  );
}

interface SegmentsProps<Value extends string> {
  label: string;
  options: Record<Value, string>;
  value: Value;
  onChange(value: NoInfer<Value>): void;
}

export function Segments<Value extends string>({
  label,
  options,
  value,
  onChange,
}: SegmentsProps<Value>): ReactNode {
  return (
    <fieldset className="segments" aria-label={label}>
      {(Object.keys(options) as Value[]).map((option) => (
        <button key={option} type="button" aria-pressed={option === value} onClick={() => onChange(option)}>
          {options[option]}
        </button>
      ))}
    </fieldset>
  );
}
