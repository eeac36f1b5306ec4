import { Search } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';

interface SearchInputProps extends ComponentProps<'input'> {
  label: string;
  onText(text: string): void;
}

export function SearchInput({ label, onText, className = '', ...input }: SearchInputProps): ReactNode {
  return (
    <div className={`search ${className}`}>
      <Search />
      <input
        type="search"
        className="input"
        aria-label={label}
        placeholder={label}
        autoComplete="off"
        spellCheck={false}
        maxLength={200}
        onChange={({ target }) => onText(target.value)}
        {...input}
      />
    </div>
  );
}
