type LabelOf = (raw: object) => string | undefined;

const labellers: LabelOf[] = [];

/** Registers a store library's test for its own objects, such as a store that the app keeps in a state. */
export function addLibraryLabels(labelOf: LabelOf): void {
  labellers.push(labelOf);
}

/** The name of an object that belongs to a store library. Every object that enters a state passes through here. */
export function libraryLabel(raw: object): string | undefined {
  for (let index = 0; index < labellers.length; index++) {
    const label = labellers[index](raw);
    if (label) return label;
  }
  return undefined;
}
