export function baseOf(name: string): string {
  return name.slice(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
}

/** In lower case and without the dot; empty when there is none. */
export function extensionOf(name: string): string {
  return /.\.([a-z][a-z\d]{0,8})$/i.exec(baseOf(name))?.[1]?.toLowerCase() ?? '';
}

function withoutExtension(name: string): string {
  const { length } = extensionOf(name);
  return length > 0 ? name.slice(0, -length - 1) : name;
}

export function stemOf(name: string): string {
  return withoutExtension(baseOf(name));
}

/** The spellings under which a file may be referred to, the most specific first. */
export function aliasesOf(name: string): string[] {
  // macOS hands over file names with their accents decomposed.
  const path = name.normalize().replaceAll('\\', '/');
  return [path, withoutExtension(path), baseOf(path), stemOf(path), stemOf(path).toLowerCase()];
}

/** With its last slash; empty when there is none. */
export function folderOf(name: string): string {
  const [path = '', , base = ''] = aliasesOf(name);
  return path.slice(0, path.length - base.length);
}

/** Whether a file or folder is hidden by its name, or is what macOS, Windows and Office leave behind. */
export function isHidden(baseName: string): boolean {
  return /^(?:\.|~\$|__MACOSX$|Thumbs\.db$|desktop\.ini$)/i.test(baseName);
}
