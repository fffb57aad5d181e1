import type { ReactNode } from 'react';
import { Avatar, type Person } from './person';

interface Props {
  member: Person & { email: string };
  remark?: string;
  children: ReactNode;
}

export function MemberRow({ member, remark, children }: Props): ReactNode {
  return (
    <li aria-label={member.name} className="flex items-center gap-2 py-2">
      <Avatar person={member} />
      <div className="min-w-0 grow">
        <p className="truncate">
          <b className="font-medium">{member.name}</b>{' '}
          <span className="text-muted">{member.email}</span>
        </p>
        {remark && <p className="text-xs wrap-anywhere text-muted">{remark}</p>}
      </div>
      {children}
    </li>
  );
}
