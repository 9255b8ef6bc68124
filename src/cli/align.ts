import type { ExportFormat, ExportOptions } from '../write/output.ts';
import { Exporter } from '../write/exporter.ts';
import { FORMAT_INFO, ZIP } from '../write/format-list.ts';
import { counted, formatCount } from '../model/wording.ts';
import type { OffsetUnit } from '../text/units.ts';
import { DocumentReader, type PlacingFlags } from './documents.ts';
import { checkStandardInputOnce } from './inputs.ts';
import { CommandError, EXIT, type Io } from './io.ts';
import { Messages } from './messages.ts';
import { targetFor, writePieces } from './output.ts';

interface AlignFlags extends PlacingFlags {
  readonly to: ExportFormat;
  readonly unit?: OffsetUnit;
  readonly include: ExportOptions['include'];
  readonly inclusiveEnds?: true;
  readonly output?: string;
}

export async function align(files: readonly string[], flags: AlignFlags, io: Io): Promise<number> {
  const inputs = [...files, ...(flags.source ?? [])];
  checkStandardInputOnce(inputs);
  const messages = new Messages(io.stderr);
  const reader = new DocumentReader(flags, io, messages);
  const exporter = await Exporter.create(exportOptions(flags));
  const kind = FORMAT_INFO[flags.to].mediaType === ZIP ? 'folder' : 'file';
  const target = await targetFor(flags.output, kind, inputs, io);
  let documents = 0;
  try {
    for await (const document of reader.read(files)) {
      if (io.stdout.isTTY && flags.output === undefined) messages.clearProgress();
      if (documents++ === 0) await writePieces(exporter.begin(), target);
      await writePieces(await exporter.write(document), target);
    }
    if (documents === 0) throw new CommandError('No document could be read, so nothing was written.');
    await writePieces(exporter.end(), target);
    target.commit?.();
  } finally {
    target.close?.();
  }
  for (const loss of exporter.losses.sentences()) messages.note(loss);
  const { written, unreviewed } = exporter;
  messages.note(
    `${counted(documents, 'document')} · ${counted(written, 'extraction')} · ${formatCount(unreviewed)} to review`,
  );
  return messages.problems > 0 ? EXIT.failed : EXIT.ok;
}

/** A flag that the format cannot obey is refused: ignoring it would give offsets other than those asked for. */
function exportOptions({ to, unit, include, inclusiveEnds, output }: AlignFlags): ExportOptions {
  const { units, ownUnit } = FORMAT_INFO[to];
  if (unit && unit !== ownUnit && !units.includes(unit)) {
    const counts = ownUnit ?? units.join(', ');
    const cause = counts ? `counts in ${counts}` : 'has no offsets';
    throw new CommandError(`--unit ${unit} does not go with ${to}, which ${cause}.`, EXIT.wrongCall);
  }
  if (inclusiveEnds && to !== 'csv')
    throw new CommandError('--inclusive-ends needs --to csv.', EXIT.wrongCall);
  if (to === 'brat' && (output ?? '-') === '-') {
    throw new CommandError(
      'brat has two files for each document. Name their folder with --output.',
      EXIT.wrongCall,
    );
  }
  return { format: to, unit: unit ?? 'codepoint', include, inclusiveEnds: inclusiveEnds ?? false };
}
