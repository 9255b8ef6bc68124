import { citedProse } from '../../answers/cited-answer.ts';
import { corpus } from '../corpora/table.ts';
import type { TextDialect } from '../dialect.ts';
import { brat } from './brat.ts';
import { cellLines } from './cell-lines.ts';
import { classesWithCommas, classesWithJson } from './class-lists.ts';
import { fieldLines } from './field-lines.ts';
import { graphRecords } from './graph-records.ts';
import { inlineMarks } from './inline-marks.ts';
import { serverSentEvents } from './server-sent-events.ts';
import { xmlTags } from './xml-tags.ts';

/** Tried on the whole text, before code fences, JSON, YAML and tables are looked for. */
export const FILE_DIALECTS: readonly TextDialect[] = [brat, corpus, serverSentEvents, citedProse];

/** Tried on a passage before JSON and tables, since their brackets and bars would pass for those. */
export const MARKED_DIALECTS: readonly TextDialect[] = [graphRecords, inlineMarks, xmlTags, classesWithJson];

/** Tried on a passage that holds no data and no table. What none of them claims is a list with one quote a line. */
export const PROSE_DIALECTS: readonly TextDialect[] = [fieldLines, cellLines, classesWithCommas];
