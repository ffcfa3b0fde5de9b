/** Commands that read the live page. */
export type InspectCommands = object;
