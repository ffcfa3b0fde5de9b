const STYLE = `:root::after {
  all: initial !important;
  content: 'Storescope: this page is in the past. Nothing that you do here is saved.' !important;
  position: fixed !important;
  inset: 0 !important;
  z-index: 2147483647 !important;
  border: 3px solid #f9ab00 !important;
  background: linear-gradient(#f9ab00 0 0) top / 100% 17px no-repeat !important;
  color: #202124 !important;
  font: 12px/14px system-ui, sans-serif !important;
  text-align: center !important;
  white-space: nowrap !important;
  overflow: hidden !important;
  pointer-events: none !important;
}`;

/** Shows in the app's own tab that it is in the past. An adopted style sheet adds no node, and no CSP forbids it. */
export class PastBanner {
  private sheet: CSSStyleSheet | undefined;

  show(): void {
    if (!globalThis.CSSStyleSheet) return;
    this.sheet = new CSSStyleSheet();
    this.sheet.replaceSync(STYLE);
    document.adoptedStyleSheets = [...document.adoptedStyleSheets, this.sheet];
  }

  hide(): void {
    if (this.sheet) document.adoptedStyleSheets = document.adoptedStyleSheets.filter((each) => each !== this.sheet);
    this.sheet = undefined;
  }
}
