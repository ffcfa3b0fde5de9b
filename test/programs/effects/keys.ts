/** What the programs write. `list` grows by an item, and each other key rises by one. */
export const KEYS = ['a', 'b', 'deep.c', 'rows.0.n', 'rows.1.n', 'list'];
