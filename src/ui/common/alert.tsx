import { coloured, DANGER } from './colours.ts';

export function Alert({ children }: { children: string | null | undefined }) {
  if (!children) return null;
  return (
    <p role="alert" className="tinted rounded-md px-3 py-2 wrap-anywhere" style={coloured(DANGER)}>
      {children}
    </p>
  );
}
