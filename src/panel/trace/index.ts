import type { Feature } from '../app/panel';

export const trace: Feature = () => ({});
