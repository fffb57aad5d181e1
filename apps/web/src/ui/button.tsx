import clsx from 'clsx';
import { LoaderCircle, type LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';

const LOOKS = {
  plain: 'border-outline bg-surface enabled:hover:bg-hover',
  primary: 'border-simulated bg-simulated text-on-colour enabled:hover:brightness-110',
  plant: 'border-plant bg-plant text-on-colour enabled:hover:brightness-110',
  quiet: 'border-transparent text-muted enabled:hover:bg-hover enabled:hover:text-ink',
};

interface ButtonProps extends ComponentProps<'button'> {
  look?: keyof typeof LOOKS;
  icon?: LucideIcon;
  isBusy?: boolean;
}

export function Button(props: ButtonProps): ReactNode {
  const { look = 'plain', icon: Icon, isBusy, className, children, ...rest } = props;
  return (
    <button
      type="button"
      aria-busy={isBusy}
      className={clsx(
        'inline-flex h-7 shrink-0 items-center justify-center gap-1.5 rounded-md border',
        'font-medium whitespace-nowrap focus-visible:outline-offset-1 disabled:opacity-50',
        children ? 'px-2.5' : 'w-7',
        LOOKS[look],
        className,
      )}
      {...rest}
    >
      {isBusy ? <LoaderCircle size={14} className="animate-spin" /> : Icon && <Icon size={14} />}
      {children}
    </button>
  );
}
