import { citedProse } from '../../answers/cited-answer.ts';
import { corpus } from '../corpora/table.ts';
import type { TextDialect } from '../dialect.ts';
import { brat } from './brat.ts';
import { fieldLines } from './field-lines.ts';
import { serverSentEvents } from './server-sent-events.ts';

/** Tried on the whole text, before code fences, JSON, YAML and tables are looked for. */
export const FILE_DIALECTS: readonly TextDialect[] = [brat, corpus, serverSentEvents, citedProse];

/** Tried on a passage that holds no data and no table. What none of them claims is a list with one quote a line. */
export const PROSE_DIALECTS: readonly TextDialect[] = [fieldLines];
