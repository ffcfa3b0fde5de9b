import type { Feature } from '../app/panel';

export const files: Feature = () => ({});
