import type { Feature } from './app/panel';
import { experiment } from './experiment';
import { files } from './files';
import { inspect } from './inspect';
import { basics } from './shell/basics';
import { trace } from './trace';

/** Menus list their actions in this order. */
export const FEATURES: Feature[] = [basics, inspect, trace, experiment, files];
