import type { ComponentProps } from 'react';
import { Icon, type IconName } from './icon.tsx';

export function IconButton({
  icon,
  label,
  ...rest
}: { icon: IconName; label: string } & ComponentProps<'button'>) {
  return (
    <button type="button" className="button-quiet w-7 px-0" aria-label={label} title={label} {...rest}>
      <Icon name={icon} />
    </button>
  );
}

/** A button that shows its key. The key stays out of the accessible name. */
export function KeyedButton({ keys, children, ...rest }: { keys: string } & ComponentProps<'button'>) {
  return (
    <button type="button" className="button" {...rest}>
      {children}
      <kbd aria-hidden>{keys}</kbd>
    </button>
  );
}
