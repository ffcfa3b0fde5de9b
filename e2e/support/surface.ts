// What a spec can do in the panel's document. chromium-surface.ts and firefox-surface.ts implement it.

/** An element: by role and exact accessible name, or by CSS. `text` keeps those that contain it. */
export type Target = ({ role: string; name?: string } | { css: string }) & {
  text?: string;
  within?: Target;
  nth?: number;
};

/** Runs a function in a document and awaits it. The argument and the result have to be JSON. */
export type Evaluate = <Result, Argument = undefined>(
  script: string | ((argument: Argument) => Result),
  argument?: Argument,
) => Promise<Awaited<Result>>;

export interface Size {
  width: number;
  height: number;
}

/** The panel's document. Actions wait for their target, and reads do not. */
export interface Surface {
  evaluate: Evaluate;
  click(target: Target): Promise<void>;
  doubleClick(target: Target): Promise<void>;
  /** Replaces the text of an input. */
  fill(target: Target, text: string): Promise<void>;
  /** Presses a key, named as in Playwright (`Enter`, `Shift+Tab`), on a target or wherever the focus is. */
  press(key: string, target?: Target): Promise<void>;
  /** Picks the nth option of a native select. */
  choose(target: Target, index: number): Promise<void>;
  /** Gives a file to the file input. */
  upload(path: string): Promise<void>;
  /** The text of every match, with white space collapsed. */
  texts(target: Target): Promise<string[]>;
  attributes(target: Target, name: string): Promise<(string | null)[]>;
  resize(size: Size): Promise<void>;
  screenshot(path: string): Promise<void>;
}
