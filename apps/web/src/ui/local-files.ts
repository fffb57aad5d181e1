/** Lets the user pick files, and gives none if they cancel. */
export async function chooseFiles(options: {
  accept?: string;
  multiple?: boolean;
  /** A folder is picked, and gives all files below it. */
  webkitdirectory?: boolean;
}): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', ...options });
  await new Promise((resolve) => {
    input.onchange = input.oncancel = resolve;
    input.click();
  });
  return [...(input.files ?? [])];
}

export function saveFile(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  URL.revokeObjectURL(href);
}
