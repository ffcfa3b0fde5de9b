import type { Feature } from '../core/panel';
import { connection } from './connection/index';
import { experiment } from './experiment';
import { files } from './files';
import { inspect } from './filter';
import { basics } from './basics/index';
import { trace } from './trace';

/** Menus list their actions in this order. */
export const FEATURES: Feature[] = [basics, connection, inspect, trace, experiment, files];
