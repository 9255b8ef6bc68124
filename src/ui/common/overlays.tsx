import { Dialog, Popover } from 'radix-ui';
import type { ReactNode } from 'react';
import { IconButton } from './buttons.tsx';
import { focusList } from './focus.ts';

/** In a review, focus goes back to the list, where the next key is meant to land. */
function returnFocus(event: Event): void {
  if (focusList()) event.preventDefault();
}

interface ModalProps {
  title: string;
  /** A Tailwind width. */
  width: string;
  onClose: () => void;
  children: ReactNode;
}

/** The element marked `data-first-focus` gets the focus. */
export function Modal({ title, width, onClose, children }: ModalProps) {
  const focusFirst = (event: Event) => {
    const dialog = event.currentTarget as HTMLElement;
    event.preventDefault();
    (dialog.querySelector<HTMLElement>('[data-first-focus]') ?? dialog).focus();
  };
  return (
    <Dialog.Root open onOpenChange={onClose}>
      <Dialog.Portal>
        <Dialog.Overlay className="fixed inset-0 z-20 grid grid-cols-1 place-items-center bg-black/40 p-4">
          <Dialog.Content
            aria-describedby={undefined}
            onOpenAutoFocus={focusFirst}
            onCloseAutoFocus={returnFocus}
            className={`floating flex max-h-[calc(100dvh-2rem)] max-w-full flex-col ${width}`}
          >
            <div className="flex items-center justify-between border-b py-2.5 pr-3 pl-5">
              <Dialog.Title className="text-sm font-semibold">{title}</Dialog.Title>
              <IconButton icon="close" label="Close" onClick={onClose} />
            </div>
            {children}
          </Dialog.Content>
        </Dialog.Overlay>
      </Dialog.Portal>
    </Dialog.Root>
  );
}

export function ModalFooter({ children }: { children: ReactNode }) {
  return <div className="flex items-center justify-end gap-2 border-t px-5 py-3">{children}</div>;
}

interface FlyoutProps {
  label: string;
  trigger: ReactNode;
  align?: 'start' | 'end';
  open?: boolean;
  onOpenChange?: (open: boolean) => void;
  children: ReactNode;
}

export function Flyout({ label, trigger, align = 'start', children, ...state }: FlyoutProps) {
  return (
    <Popover.Root {...state}>
      <Popover.Trigger asChild>{trigger}</Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          aria-label={label}
          align={align}
          sideOffset={6}
          collisionPadding={8}
          onCloseAutoFocus={(event) =>
            document.activeElement === document.body ? returnFocus(event) : event.preventDefault()
          }
          className="floating max-h-(--radix-popover-content-available-height) overflow-y-auto"
        >
          {children}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
