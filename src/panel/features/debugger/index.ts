import type { Feature } from '../../core/panel';
import { createBreakpoints } from './breakpoints';

/** Pauses the browser's debugger on the next write to a value, or on the next entry of a type. */
export const breakpoints: Feature = ({ sources, messages }) => {
  const { notices, onEntry, onValue } = createBreakpoints(messages, () => sources.all);
  return { notices, entryActions: onEntry, valueActions: onValue };
};
