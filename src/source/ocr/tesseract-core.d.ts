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

  /** A picture, as Leptonica holds it. */
  export interface Pix {
    get_w(): number;
    get_h(): number;
    /** Bits a pixel. */
    get_d(): number;
    /** Samples a pixel. */
    get_spp(): number;
    /** Words a line. */
    get_wpl(): number;
    /** The address of its pixels. */
    get_data(): number;
    get_colormap(): { get_n(): number };
  }

  export interface Core {
    _malloc(size: number): number;
    _free(address: number): void;
    /** The address of the decoded picture, or 0. */
    _pixReadMem(address: number, size: number): number;
    _pixDestroy(addressOfAddress: number): void;
    readonly Pix: new () => Pix;
    wrapPointer<T>(address: number, type: new () => T): T;
    getPointer(wrapped: object): number;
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
