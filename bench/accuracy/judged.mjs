// Runs the checks on replies whose mistakes are known, and says of each judged value what became of it.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'vite';

async function bundled(entry) {
  const outDir = mkdtempSync(join(tmpdir(), 'spanlight-checks-'));
  const rolldownOptions = { output: { entryFileNames: 'engine.mjs', codeSplitting: false } };
  try {
    await build({
      configFile: false,
      logLevel: 'error',
      publicDir: false,
      ssr: { noExternal: true, resolve: { mainFields: ['module', 'main'] } },
      build: { ssr: fileURLToPath(entry), outDir, rolldownOptions },
    });
    return await import(pathToFileURL(join(outDir, 'engine.mjs')));
  } finally {
    rmSync(outDir, { recursive: true });
  }
}

export const engine = await bundled(new URL('engine.ts', import.meta.url));

/** The replies, placed and not yet judged. Those of one set and one model are a batch, as a user would bring them. */
export function placeAll(replies) {
  const batches = new Map();
  for (const reply of replies) {
    const record = JSON.stringify(reply.record);
    const draft = { id: '', text: reply.text, record, extractions: engine.recordExtractions(record) };
    const tools = { aligner: engine.alignerFor(draft), options: engine.DEFAULT_OPTIONS };
    const { document } = engine.placeDraft(draft, { ...tools, checks: [] });
    const name = `${/^[^/]*(?=\/)/.exec(reply.document_id ?? '')} ${reply.model}`;
    batches.set(name, [...(batches.get(name) ?? []), { reply, document, tools }]);
  }
  return [...batches.values()].flatMap((placed) => {
    const batch = engine.batchOf(placed.map(({ document }) => document));
    return placed.map((one) => ({ ...one, tools: { ...one.tools, batch } }));
  });
}

/** Each placed reply with the first of its `others` as another run. */
export function withOtherRuns(placed) {
  return placed.map(({ reply, document, tools }) => {
    const runs = reply.others
      ?.slice(0, 1)
      .map(({ record }) => ({ name: 'other', record: JSON.stringify(record) }));
    return { reply, document: { ...document, runs }, tools };
  });
}

/** The extractions at a path, or under it. */
function finderIn({ extractions }) {
  const byPath = new Map(extractions.map((one) => [one.path, one]));
  return (path) =>
    byPath.has(path) ? [byPath.get(path)] : extractions.filter((one) => one.path.startsWith(`${path}/`));
}

/** A verdict for each judged value, and a count of the omissions. `or` names a value that may be flagged instead. */
export function verdictsOn({ reply, document, tools }, checks) {
  const judged = engine.assess(document, { ...tools, checks });
  const at = finderIn(judged);
  const values = Object.entries(reply.truth).map(([path, { ok, gold, or }]) => {
    const rows = [...at(path), ...(or ? at(or) : [])];
    const offer = rows[0]?.suggestedValue;
    return {
      ok,
      flagged: rows.some(engine.hasValueDoubt),
      risk: Math.max(0, ...rows.map(({ risk }) => risk ?? 0)),
      offered: offer !== undefined,
      mended: offer !== undefined && engine.sameValue(offer, gold),
    };
  });
  const open = new Set(judged.omissions);
  const missed = (reply.missed ?? []).map(({ path, span }) => {
    const meets = (one) =>
      one.path === path && (!span || !path.endsWith('/-') || (one.start < span[1] && span[0] < one.end));
    return open.delete([...open].find(meets));
  });
  return { values, missed, spurious: open.size };
}

/** For each judged plain value: whether it is wrong, and how strongly each signal speaks of it. */
export function examplesOf({ reply, document, tools }) {
  const { unjudged, evidence } = engine.gatherEvidence(document, tools);
  return unjudged.flatMap(({ id, path, reasons }) => {
    if (!reply.truth[path]) return [];
    const { reports = [], exemption } = evidence.get(id) ?? {};
    return { wrong: !reply.truth[path].ok, signals: engine.signalsOf(exemption ? [] : reasons, reports) };
  });
}
