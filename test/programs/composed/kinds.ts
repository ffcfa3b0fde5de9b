export const isCustom = (kind) => /custom|delayed|debounced/i.test(kind);

/** `members.ts` makes each of these. */
export const KINDS = [
  ...['ref', 'reactive', 'shallow', 'shared', 'custom', 'delayed', 'debounced'],
  ...['private', 'privateObject', 'privateNested', 'privateEither', 'privateShared', 'privateCustom', 'privateWatched'],
];
