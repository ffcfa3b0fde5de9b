import type { Feature } from '../app/panel';

export const experiment: Feature = () => ({});
