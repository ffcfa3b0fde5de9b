/** The Playwright binding that takes the hook's texts. A session is one document. */
export const RECEIVER = '__storescopeReceive';
export type Receiver = (session: string, url: string, text: string) => Promise<void>;

/** Names the symbol of the page's function that takes commands. It returns false if the document is another by now. */
export const SENDER = 'storescope.send';
export type Sender = (session: string, text: string) => boolean;
