import { Component, type ReactNode } from 'react';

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
