import type { ChunkSettings } from '../../model/document.ts';
import { setLanguage } from '../../store/start/files.ts';
import { inputsState, setInputs } from '../../store/start/inputs.ts';
import { Tick } from '../common/fields.tsx';
import { FileButton } from '../common/file-button.tsx';
import { Icon } from '../common/icon.tsx';
import { OptionFields } from '../common/option-fields.tsx';
import { Flyout } from '../common/overlays.tsx';
import { store, useStore } from '../store.ts';

export function StartOptions() {
  const options = useStore(inputsState, (state) => state.options);
  const chunks = useStore(inputsState, ({ inputs }) => inputs.chunks);
  const trigger = (
    <button className="button-quiet h-9 px-3">
      {chunks ? 'Options: chunks' : 'Options'} <Icon name="down" />
    </button>
  );
  return (
    <Flyout label="Options" align="end" trigger={trigger}>
      <div className="grid w-[28rem] max-w-[90vw] gap-3 p-4">
        <OptionFields
          options={options}
          onChange={(changed) => store.set(inputsState, { options: changed })}
        />
        <div className="grid gap-1 border-t pt-3">
          <Tick
            checked={chunks !== undefined}
            onChange={(on) =>
              setInputs(store, { chunks: on ? { caseSensitive: true, allowOverlap: true } : undefined })
            }
          >
            The extractions are a text splitter’s chunks
          </Tick>
          {chunks && <ChunkFields chunks={chunks} />}
        </div>
        <div className="flex items-center gap-3 border-t pt-3">
          <p className="flex-1 text-soft">
            Scans are read as English. For another language, give Tesseract’s .traineddata file for it.
          </p>
          <FileButton label="Language data" onFiles={([file]) => setLanguage(store, file!)} />
        </div>
      </div>
    </Flyout>
  );
}

function ChunkFields({ chunks }: { chunks: ChunkSettings }) {
  const set = (fields: Partial<ChunkSettings>) => setInputs(store, { chunks: { ...chunks, ...fields } });
  return (
    <div className="grid gap-1 pl-5">
      <Tick checked={chunks.caseSensitive} onChange={(caseSensitive) => set({ caseSensitive })}>
        Match case
      </Tick>
      <Tick checked={chunks.allowOverlap} onChange={(allowOverlap) => set({ allowOverlap })}>
        Chunks may overlap
      </Tick>
      <label className="flex items-center justify-between">
        Overlap in characters, if you know it
        <input
          type="number"
          min={0}
          className="field w-22 invalid:text-danger disabled:opacity-45"
          disabled={!chunks.allowOverlap}
          defaultValue={chunks.overlapSize}
          onChange={({ target }) =>
            set({ overlapSize: target.value && target.validity.valid ? target.valueAsNumber : undefined })
          }
        />
      </label>
    </div>
  );
}
