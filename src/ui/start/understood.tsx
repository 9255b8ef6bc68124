import { formatCount } from '../../model/wording.ts';
import type { InputReport } from '../../read/input.ts';
import { readAs } from '../../store/start/inputs.ts';
import { Choice } from '../common/fields.tsx';
import { store } from '../store.ts';

const PROBLEMS_SHOWN = 4;

const ENCODINGS = {
  'utf-8': 'UTF-8',
  'utf-16le': 'UTF-16, little-endian',
  'utf-16be': 'UTF-16, big-endian',
  'windows-1252': 'Western (Windows-1252)',
  macintosh: 'Western (Mac)',
  'windows-1250': 'Central European (Windows-1250)',
  'iso-8859-2': 'Central European (ISO 8859-2)',
  'windows-1251': 'Cyrillic (Windows-1251)',
  'koi8-r': 'Cyrillic (KOI8-R)',
  'windows-1253': 'Greek (Windows-1253)',
  'windows-1254': 'Turkish (Windows-1254)',
  'windows-1255': 'Hebrew (Windows-1255)',
  'windows-1256': 'Arabic (Windows-1256)',
  'windows-1257': 'Baltic (Windows-1257)',
  'windows-1258': 'Vietnamese (Windows-1258)',
  'windows-874': 'Thai (Windows-874)',
  gb18030: 'Chinese (GBK, GB 18030)',
  big5: 'Chinese (Big5)',
  shift_jis: 'Japanese (Shift-JIS)',
  'euc-jp': 'Japanese (EUC-JP)',
  'euc-kr': 'Korean (EUC-KR)',
};

/** What was made of one input, what is wrong with it, and its encoding where that was a guess. */
export function Understood({ id, report }: { id: string; report: InputReport }) {
  const { role, summary, notes, problems } = report;
  const encoding = report.encoding?.toLowerCase();
  return (
    <div className="grid grid-cols-1 gap-1 wrap-anywhere">
      {role && <p className="text-soft">{summary}</p>}
      {notes.map((note) => (
        <p key={note} className="text-soft">
          {note}
        </p>
      ))}
      {problems.slice(0, PROBLEMS_SHOWN).map(({ line, message }, index) => (
        <p key={index} className="text-danger">
          {line !== undefined && `Line ${formatCount(line)}: `}
          {message}
        </p>
      ))}
      {problems.length > PROBLEMS_SHOWN && (
        <p className="text-danger">And {formatCount(problems.length - PROBLEMS_SHOWN)} more.</p>
      )}
      <div className="grid grid-cols-[auto_minmax(0,16rem)] justify-start gap-1 empty:hidden">
        {encoding && (
          <Choice
            label="Encoding"
            value={encoding}
            options={Object.entries({ [encoding]: report.encoding!, ...ENCODINGS })}
            onChange={(chosen) => readAs(store, id, { encoding: chosen })}
          />
        )}
      </div>
    </div>
  );
}
