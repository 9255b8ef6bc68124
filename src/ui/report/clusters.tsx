import type { Stretch } from '../../review/report/clusters.ts';
import type { Report } from '../../review/report/report.ts';
import { linesOf, outOf } from '../../review/report/wording.ts';
import type { Scope } from '../../worker/workspace.ts';
import { statusColour } from '../common/colours.ts';
import { showFigure } from './figure-rows.ts';
import { Figure, Section } from './parts.tsx';

const FAILED = statusColour('none').glow;

export function Clusters({
  report: { stretches, clusters, documents },
  scope,
}: {
  report: Report;
  scope: Scope;
}) {
  const most = Math.max(0, ...stretches.map(({ failures }) => failures.length));
  const isCharted = stretches.length > 1 && most > 0;
  if (!isCharted && clusters.length === 0) return null;
  const show = (label: string, { document, failures }: Stretch) => {
    const indices = new Set(failures);
    showFigure(scope ?? document, label, (_, index) => indices.has(index));
  };
  return (
    <Section title="Where failures cluster" wide={isCharted}>
      {isCharted && (
        <>
          <div className="flex h-16 border-b">
            {stretches.map((stretch, at) => {
              const label = `Part ${at + 1} of ${stretches.length}: ${outOf(stretch.failures.length, stretch.total)} not grounded`;
              return (
                <button
                  key={at}
                  aria-label={label}
                  title={label}
                  disabled={stretch.failures.length === 0}
                  className="flex flex-1 items-end px-px enabled:hover:bg-hover"
                  onClick={() => show(label, stretch)}
                >
                  <span
                    className="w-full rounded-t-xs opacity-80"
                    style={{ height: `${(100 * stretch.failures.length) / most}%`, background: FAILED }}
                  />
                </button>
              );
            })}
          </div>
          <p className="mb-1 flex justify-between text-xs text-soft">
            <span>Start of the source</span> <span>End</span>
          </p>
        </>
      )}
      {clusters.map((cluster) => {
        const label = `${documents > 1 ? `${cluster.id}, ` : 'Around '}${linesOf(cluster)}`;
        return (
          <Figure
            key={`${cluster.document} ${cluster.start}`}
            label={label}
            value={outOf(cluster.failures.length, cluster.total)}
            bar={[[cluster.failures.length / cluster.total, FAILED]]}
            onClick={() => show(label, cluster)}
          />
        );
      })}
    </Section>
  );
}
