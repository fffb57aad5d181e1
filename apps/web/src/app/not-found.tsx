import type { ReactNode } from 'react';
import { DeadEnd } from '../ui/card-page';

export default function NotFound(): ReactNode {
  return <DeadEnd title="No such page">Check the address for a typing mistake.</DeadEnd>;
}
