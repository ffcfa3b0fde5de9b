import type { Feature } from './app/panel';
import { connection } from './connection/feature';
import { experiment } from './experiment';
import { files } from './files';
import { inspect } from './inspect';
import { basics } from './shell/basics';
import { trace } from './trace';

/** Menus list their actions in this order. */
export const FEATURES: Feature[] = [basics, connection, inspect, trace, experiment, files];
