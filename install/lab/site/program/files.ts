/** The files of a link are named from the cell's folder, and the kernel's from a root. */
type Files = Record<string, string>;

/** A folder that lies so deep that each `../` stays below the root. */
export function folderFor(files: Files = {}): string {
  const depths = Object.keys(files).map((path) => path.split('../').length - 1);
  return Array<string>(Math.max(0, ...depths))
    .fill('course')
    .join('/');
}

export function fromRoot(folder: string, files: Files): Files {
  const placed = Object.entries(files).map(([path, content]): [string, string] => {
    const parts: string[] = [];
    for (const part of `${folder}/${path}`.split('/')) {
      if (part === '..') {
        parts.pop();
      } else if (part !== '' && part !== '.') {
        parts.push(part);
      }
    }
    return [parts.join('/'), content];
  });
  return Object.fromEntries(placed);
}
