import type { ReactNode } from 'react';
import { Field } from '../ui/form';

export function NewUserFields(): ReactNode {
  return (
    <>
      <Field label="Your name" name="name" autoComplete="name" maxLength={100} autoFocus />
      <Field label="E-mail address" name="email" type="email" autoComplete="username" />
      <NewPasswordField label="Password" />
    </>
  );
}

export function NewPasswordField({ label }: { label: string }): ReactNode {
  return (
    <Field
      label={label}
      hint="At least 8 characters."
      name="password"
      type="password"
      autoComplete="new-password"
      minLength={8}
    />
  );
}

export function newUser(
  field: (name: string) => string,
): Record<'name' | 'email' | 'password', string> {
  return { name: field('name'), email: field('email'), password: field('password') };
}
