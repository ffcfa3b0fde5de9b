import type { PageFiles } from '../../../stacks/source-reader';

/** The files of the page that a recording was made on, as its server has them now. webpack's `eval` builds need them. */
export function filesOfRecordedPage(pageUrl: string | undefined): PageFiles | undefined {
  if (pageUrl === undefined) return undefined;
  return {
    copyOf: async () => '',
    async scripts(download) {
      // A parsed document runs no script and loads no file.
      const page = new DOMParser().parseFromString(await download(pageUrl), 'text/html');
      return Array.from(page.querySelectorAll('script[src], link[href$=".js"]'))
        .map((tag) => tag.getAttribute('src') ?? tag.getAttribute('href') ?? '')
        .filter((address) => URL.canParse(address, pageUrl))
        .map((address) => new URL(address, pageUrl).href);
    },
  };
}
