// The package publishes this file as the types of `storescope/track`.

/**
 * Gives state that is in no store a history in Storescope, under this name. It takes a ref, a reactive object or a
 * composable's result, and returns what it was given. Inside a component or an effect scope, the history ends with that
 * scope. Where Storescope is not running, it does nothing.
 */
export declare function track<State>(name: string, state: State): State;
