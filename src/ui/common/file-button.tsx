import type { ReactNode } from 'react';
import { Icon } from './icon.tsx';

interface Props {
  label: string;
  multiple?: boolean;
  /** It chooses a folder, and gives all the files under it. */
  folder?: boolean;
  className?: string;
  onFiles: (files: File[]) => void;
  /** Words after the label. */
  children?: ReactNode;
}

/** The real file input lies invisibly over the button, so it takes the click, the focus and a drop. */
export function FileButton({ label, multiple, folder, className = 'button', onFiles, children }: Props) {
  return (
    <div className={`relative outline-focus hover:bg-hover has-focus-visible:outline-2 ${className}`}>
      <Icon name="upload" />
      <span aria-hidden className="font-medium text-ink">
        {label}
      </span>
      {children}
      <input
        type="file"
        aria-label={label}
        multiple={multiple}
        {...(folder && { webkitdirectory: '' })}
        title=""
        className="absolute inset-0 size-full cursor-pointer opacity-0"
        onChange={({ target }) => {
          if (target.files?.length) onFiles([...target.files]);
          target.value = '';
        }}
      />
    </div>
  );
}
