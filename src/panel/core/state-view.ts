import { shallowReactive } from 'vue';
import type { Path } from '../../model/graph/path';

/** Requests to the State tab, which may not be open when they are made. */
export interface StateView {
  /** Taken, and cleared, by the State tab. */
  request: { path: Path; mode?: string } | undefined;
  /** Opens the State tab at this path. */
  reveal(path: Path): void;
  /** Also puts the contributed editor in the value's place. A double click asks for the mode `value`. */
  edit(path: Path, mode?: string): void;
}

export function createStateView(openTab: () => void): StateView {
  const view: StateView = shallowReactive({
    request: undefined,
    reveal: (path) => ask({ path }),
    edit: (path, mode = 'value') => ask({ path, mode }),
  });
  function ask(request: StateView['request']): void {
    view.request = request;
    openTab();
  }
  return view;
}
