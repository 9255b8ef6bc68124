// What tells the user that work is under way, or has failed.

import { Component, type ReactNode } from 'react';
import { coloured, DANGER } from './colours.ts';

export function Alert({ children }: { children: string | null | undefined }) {
  if (!children) return null;
  return (
    <p role="alert" className="tinted rounded-md px-3 py-2 wrap-anywhere" style={coloured(DANGER)}>
      {children}
    </p>
  );
}

export function ProgressBar({ label, share }: { label: string; share: number | null }) {
  const percent = share === null ? undefined : Math.round(share * 100);
  return (
    <div
      role="progressbar"
      aria-label={label}
      aria-valuenow={percent}
      className="h-1.5 min-w-8 flex-1 overflow-hidden rounded-full bg-edge/60"
    >
      <div
        className={`h-full rounded-full bg-ink ${share === null ? 'opacity-30 motion-safe:animate-pulse' : ''}`}
        style={{ width: `${percent ?? 100}%` }}
      />
    </div>
  );
}

export class ErrorBoundary extends Component<{ children: ReactNode }, { error: Error | null }> {
  override state = { error: null as Error | null };

  static getDerivedStateFromError(error: Error) {
    return { error };
  }

  override render() {
    if (!this.state.error) return this.props.children;
    return (
      <main className="mx-auto grid max-w-lg justify-items-start gap-3 p-12">
        <h1 className="text-lg font-semibold">Spanlight could not draw this screen</h1>
        <p role="alert">Your edits are kept. The cause: {this.state.error.message}</p>
        <button className="button-primary" onClick={() => location.reload()}>
          Reload
        </button>
      </main>
    );
  }
}
