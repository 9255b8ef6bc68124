/** What we use of Tesseract's WebAssembly build, which has no type declarations. */
declare module 'tesseract.js-core/tesseract-core-simd-lstm.js' {
  export interface TessBaseAPI {
    /** 0 on success. */
    Init(folder: string | null, language: string, engineMode: number): number;
    SetVariable(name: string, value: string): boolean;
    SetPageSegMode(mode: number): void;
    /** Decodes the file `/input`, and turns it as its EXIF orientation says. 0 on success. */
    SetImageFile(orientation: number, radians: number): number;
    /** Finds words without reading them. */
    AnalyseLayout(): unknown;
    Recognize(monitor: null): number;
    GetJSONText(): string;
  }

  export interface Core {
    readonly FS: {
      writeFile(path: string, bytes: Uint8Array): void;
    };
    readonly TessBaseAPI: new () => TessBaseAPI;
  }

  export default function createCore(settings: {
    instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void): void;
    TesseractProgress(percent: number): void;
    stdout(): void;
    stderr(): void;
  }): Promise<Core>;
}
