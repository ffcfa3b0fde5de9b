/** The Playwright binding that takes the hook's texts. A session is one document. */
export const RECEIVER = '__storescopeReceive';
export type Receiver = (session: string, url: string, text: string) => Promise<void>;

/** Names the symbol of the page's function that takes commands, and returns false once the frame has navigated. */
export const SENDER = 'storescope.send';
export type CommandSender = (session: string, text: string) => boolean;
