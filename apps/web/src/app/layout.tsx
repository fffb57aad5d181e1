import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Toaster } from 'sonner';
import { ApiProvider } from '../api/api-provider';
import './tokens.css';

export const metadata: Metadata = { title: 'PCD Studio' };

// Each page gets a nonce of its own for the content security policy.
export const dynamic = 'force-dynamic';

export default function RootLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang="en">
      <body>
        <ApiProvider>{children}</ApiProvider>
        <Toaster theme="system" offset={40} closeButton style={{ fontFamily: 'inherit' }} />
      </body>
    </html>
  );
}
