import { Hook } from '../../src/hook/hook';

Object.assign(globalThis, { StorescopeHook: Hook });
