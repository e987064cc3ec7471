/** Offers the content as a download. */
export function download(name: string, content: string | Uint8Array): void {
  const link = document.createElement('a');
  // With a text type, browsers add ".txt" to some names.
  link.href = URL.createObjectURL(new Blob([content as BlobPart], { type: 'application/octet-stream' }));
  link.download = name;
  link.click();
  // Some browsers read the blob only after they have asked where to put it.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Shows the browser's file picker. It never settles if the user cancels. */
export function pickFiles(
  options: Partial<Pick<HTMLInputElement, 'accept' | 'webkitdirectory'>> = {},
): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true, ...options });
  input.click();
  return new Promise((resolve) => input.addEventListener('change', () => resolve([...(input.files ?? [])])));
}
