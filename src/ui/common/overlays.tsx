import { Dialog, Popover } from 'radix-ui';
import {
  cloneElement,
  useRef,
  useState,
  type ComponentProps,
  type ReactElement,
  type ReactNode,
} from 'react';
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
  trigger: ReactElement<ComponentProps<'button'>>;
  align?: 'start' | 'end';
  open?: boolean;
  onOpenChange?: (open: boolean) => void;
  children: ReactNode;
}

/** While it is closed it is only its button, since the inspector draws one at each key. */
export function Flyout({ label, trigger, align = 'start', open, onOpenChange, children }: FlyoutProps) {
  const [isOpenByItself, setOpenByItself] = useState(false);
  const [isOpen, setOpen] = [open ?? isOpenByItself, onOpenChange ?? setOpenByItself];
  const button = useRef<HTMLButtonElement>(null!);
  return (
    <>
      {cloneElement(trigger, {
        ref: button,
        'aria-haspopup': 'dialog',
        'aria-expanded': isOpen,
        onClick: () => setOpen(!isOpen),
      })}
      {isOpen && (
        <Popover.Root open onOpenChange={setOpen}>
          <Popover.Anchor virtualRef={button} />
          <Popover.Portal>
            <Popover.Content
              aria-label={label}
              align={align}
              sideOffset={6}
              collisionPadding={8}
              onInteractOutside={(event) =>
                button.current.contains(event.target as Node) && event.preventDefault()
              }
              onCloseAutoFocus={(event) =>
                document.activeElement === document.body ? returnFocus(event) : event.preventDefault()
              }
              className="floating max-h-(--radix-popover-content-available-height) overflow-y-auto"
            >
              {children}
            </Popover.Content>
          </Popover.Portal>
        </Popover.Root>
      )}
    </>
  );
}
