import type { ReactNode } from 'react';
import { Avatar } from './avatar.tsx';
import { type Named, nameOf } from './words.ts';

export function Person(user: Named & { id: string; email: string; avatarUrl?: string | null }): ReactNode {
  return (
    <div className="row">
      <Avatar userId={user.id} name={nameOf(user)} url={user.avatarUrl} />
      <div>
        <div>{nameOf(user)}</div>
        <div className="hint">{user.email}</div>
      </div>
    </div>
  );
}
