'use client';

import type { ReactNode } from 'react';
import { DeadEnd } from '../ui/card-page';

export default function ErrorPage({ error }: { error: Error }): ReactNode {
  return <DeadEnd title="This page cannot be shown">{error.message}</DeadEnd>;
}
