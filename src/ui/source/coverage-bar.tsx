import { counted } from '../../model/wording.ts';
import type { coverageOf } from '../../review/chunks/coverage.ts';
import { viewState } from '../../store/view/view.ts';
import type { Bounds } from '../../text/bounds.ts';
import { Icon } from '../common/icon.tsx';
import { store } from '../store.ts';

function showNext(stretches: readonly Bounds[]): void {
  const { preview } = store.get(viewState);
  const bounds = stretches.find(([start]) => start > (preview?.[0] ?? -1)) ?? stretches[0]!;
  store.set(viewState, { preview: bounds, reveal: { bounds } });
}

export function CoverageBar({
  coverage: { share, gaps, overlaps },
}: {
  coverage: ReturnType<typeof coverageOf>;
}) {
  const stepper = (stretches: readonly Bounds[], name: string) => (
    <button
      className="button-quiet"
      title={`Show the next ${name}`}
      disabled={stretches.length === 0}
      onClick={() => showNext(stretches)}
    >
      {counted(stretches.length, name)} <Icon name="down" />
    </button>
  );
  return (
    <div className="flex shrink-0 items-center gap-1 border-b bg-panel py-1 pr-2 pl-4">
      {/* Rounded down, so that only a whole cover reads 100%. */}
      <p className="flex-1">
        The chunks cover {Math.floor(share * 1000) / 10}% of the text.
        {gaps.length > 0 && (
          <>
            {' '}
            <span className="rounded-xs bg-(--gap) px-1">The rest is shaded.</span>
          </>
        )}
      </p>
      {stepper(gaps, 'gap')}
      {stepper(overlaps, 'overlap')}
    </div>
  );
}
