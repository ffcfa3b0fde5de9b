import { shallowRef } from 'vue';

const MAX_ALERTS = 3;
const TOAST_MS = 4000;
/** An alert is not taken away sooner than this. */
const READING_MS = 2000;

export interface Messages {
  readonly alerts: readonly string[];
  readonly toast: string;
  /** Shows an error until it is dismissed, or a later attempt succeeds. */
  alert(error: unknown): void;
  dismiss(alert: string): void;
  /** Confirms something for a few seconds. */
  notify(text: string): void;
  /** Runs a task and shows its error, if any. Resolves to whether it succeeded. */
  attempt(task: () => unknown): Promise<boolean>;
  /** Copies text to the clipboard, and says truthfully whether that worked. */
  copy(text: string, what?: string): Promise<boolean>;
}

export function createMessages(): Messages {
  const alerts = shallowRef<readonly string[]>([]);
  const toast = shallowRef('');
  let lastAlert = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;

  const messages: Messages = {
    get alerts() {
      return alerts.value;
    },
    get toast() {
      return toast.value;
    },
    alert(error) {
      const text = error instanceof Error ? error.message : String(error);
      lastAlert = performance.now();
      if (!alerts.value.includes(text)) alerts.value = [...alerts.value, text].slice(-MAX_ALERTS);
    },
    dismiss: (alert) => void (alerts.value = alerts.value.filter((other) => other !== alert)),
    notify(text) {
      toast.value = text;
      clearTimeout(timer);
      timer = setTimeout(() => (toast.value = ''), TOAST_MS);
    },
    async attempt(task) {
      const start = performance.now();
      try {
        await task();
        if (start - lastAlert > READING_MS && alerts.value.length > 0) alerts.value = [];
        return true;
      } catch (error) {
        messages.alert(error);
        return false;
      }
    },
    async copy(text, what) {
      const isCopied = await writeClipboard(text);
      toast.value = '';
      if (isCopied) messages.notify(what ? `Copied ${what}` : 'Copied');
      else messages.alert('The browser refused access to the clipboard, so the copy failed.');
      return isCopied;
    },
  };
  return messages;
}

async function writeClipboard(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // Some releases of Chromium withhold the Clipboard API from a DevTools panel, but not the older command.
    const fill = (event: ClipboardEvent): void => {
      event.clipboardData?.setData('text/plain', text);
      event.preventDefault();
    };
    document.addEventListener('copy', fill);
    try {
      return document.execCommand('copy');
    } catch {
      return false;
    } finally {
      document.removeEventListener('copy', fill);
    }
  }
}
