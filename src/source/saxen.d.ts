/** As much of the package as we use. It has no types of its own. */
declare module 'saxen' {
  export class Parser {
    on(
      event: 'openTag',
      listener: (name: string, readAttributes: () => Record<string, string>) => void,
    ): void;
    on(event: 'closeTag' | 'text' | 'cdata', listener: (written: string) => void): void;
    parse(xml: string): void;
  }
}
