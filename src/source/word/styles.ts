import { childAt, elementsOf, type XmlElement } from '../xml.ts';

/** Styles may be based on each other in a ring. */
const MAX_ANCESTORS = 12;

/** Word keeps most settings in the `val` of an element of their own. */
export function valueAt(element: XmlElement | undefined, ...path: string[]): string | undefined {
  return childAt(element, ...path)?.attributes.val;
}

/** A switch is on by being there, unless its value says otherwise. */
export function isOn(setting: XmlElement | undefined): boolean {
  return setting !== undefined && !['0', 'false', 'off'].includes(setting.attributes.val ?? '');
}

export class Styles {
  /** The style of a paragraph that names none. */
  readonly defaultParagraph: string | undefined;
  readonly #byId: ReadonlyMap<string | undefined, XmlElement>;

  constructor(part: Uint8Array | undefined) {
    const styles = elementsOf(part, 'style');
    this.#byId = new Map(styles.map((style) => [style.attributes.styleId, style]));
    const usual = styles.find(
      ({ attributes }) =>
        attributes.type === 'paragraph' && ['1', 'true', 'on'].includes(attributes.default ?? ''),
    );
    this.defaultParagraph = usual?.attributes.styleId;
  }

  /** A setting of a style, or of the nearest that it is based on. */
  settingOf(id: string | undefined, ...path: string[]): XmlElement | undefined {
    for (let step = 0; id !== undefined && step < MAX_ANCESTORS; step++) {
      const style = this.#byId.get(id);
      const setting = childAt(style, ...path);
      if (setting) return setting;
      id = valueAt(style, 'basedOn');
    }
    return undefined;
  }
}
