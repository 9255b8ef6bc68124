// What the benchmark of the checks needs from the source, and the package does not export. It is bundled when it runs.
export { assess, gatherEvidence, signalsOf } from '../../src/check/assess.ts';
export { CHECKS } from '../../src/check/checks.ts';
export { PRIOR, WEIGHTS } from '../../src/check/weights.ts';
export { hasValueDoubt } from '../../src/model/finding.ts';
export { DEFAULT_OPTIONS } from '../../src/model/options.ts';
export { batchOf } from '../../src/pipeline.ts';
export { recordExtractions } from '../../src/read/reply/record.ts';
export { alignerFor, placeDraft } from '../../src/review/placing.ts';
export { sameValue } from '../../src/compare/values.ts';
