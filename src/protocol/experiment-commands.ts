/** Commands that change the live app. */
export type ExperimentCommands = object;
