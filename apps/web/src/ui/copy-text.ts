import { toast } from 'sonner';

export async function copyText(text: string, noun: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    toast.success(`The ${noun} is copied.`);
  } catch {
    // Browsers offer the clipboard only over HTTPS and on localhost.
    toast.error(`The browser does not allow copying here. Click the ${noun} and press Ctrl+C.`);
  }
}
