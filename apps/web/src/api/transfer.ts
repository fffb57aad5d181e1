import { toast } from 'sonner';
import { z } from 'zod';
import { saveFile } from '../ui/local-files';

const refusalSchema = z.object({ error: z.string() });

/**
 * Calls one of the server's routes for files, with a notice that shows the progress and can cancel.
 * It gives nothing once cancelled. `fetch` cannot tell how far an upload has come.
 */
async function transfer(notice: string, path: string, file?: Blob): Promise<Blob | undefined> {
  const request = new XMLHttpRequest();
  const cancel = { label: 'Cancel', onClick: () => request.abort() };
  const id = toast.loading(notice, { cancel });
  (file ? request.upload : request).addEventListener('progress', (event) => {
    const { loaded, total } = event as ProgressEvent;
    if (loaded < total)
      toast.loading(`${notice}: ${Math.floor((100 * loaded) / total)} %`, { id, cancel });
  });
  const ending = await new Promise<string>((resolve) => {
    request.onload = request.onerror = request.onabort = ({ type }) => resolve(type);
    request.open(file ? 'POST' : 'GET', path);
    request.responseType = 'blob';
    request.send(file);
  });
  toast.dismiss(id);

  if (ending === 'abort') return undefined;
  if (ending === 'error') throw new Error('The server does not answer.');
  const reply: Blob = request.response;
  if (request.status === 200) return reply;
  // A proxy's refusal is not in our form.
  const refusal = refusalSchema.safeParse(await new Response(reply).json().catch(() => undefined));
  throw new Error(refusal.data?.error ?? `The server refused this with status ${request.status}.`);
}

export async function upload<Reply>(
  notice: string,
  path: string,
  { file, maxBytes }: { file: File; maxBytes: number },
): Promise<Reply | undefined> {
  if (file.size > maxBytes)
    throw new Error(`${file.name} is larger than the limit of ${maxBytes / 2 ** 20} MB.`);
  const reply = await transfer(notice, path, file);
  return reply && JSON.parse(await reply.text());
}

export async function download(notice: string, path: string, fileName: string): Promise<void> {
  const content = await transfer(notice, path);
  if (content) saveFile(fileName, content);
}
