/** What a browser is opened for. */
export interface BrowserVisit {
  url: string;
  /** The folder of the unpacked extension. */
  extension: string;
  headless: boolean;
  /** Script for one of the extension's pages. It resolves once the next load of the address will be recorded. */
  switchSiteOn: string;
}
