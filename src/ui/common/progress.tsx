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
