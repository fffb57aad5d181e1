import { signIn } from 'next-auth/react';

/** Signs in, and loads the next page afresh so that nothing of an earlier user is left. */
export async function signInAndGo(email: string, password: string, path: string): Promise<void> {
  const result = await signIn('credentials', { email, password, redirect: false });
  if (result?.code === 'too-many-attempts') {
    throw new Error('Too many attempts. Wait a minute, then try again.');
  }
  if (result?.error === 'CredentialsSignin') {
    throw new Error('The e-mail address or the password is wrong.');
  }
  if (!result?.ok || result.error) throw new Error('The server could not sign you in.');
  location.replace(path);
}

export function signInPath(next: string): string {
  return next === '/' ? '/sign-in' : `/sign-in?${new URLSearchParams({ next })}`;
}

/** Where to go after signing in. A link cannot send the user to another site. */
export function nextPath(): string {
  const next = new URLSearchParams(location.search).get('next') ?? '/';
  return next.startsWith('/') ? `${location.origin}${next}` : '/';
}
