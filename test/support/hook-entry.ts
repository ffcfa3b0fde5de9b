import { Hook } from '../../src/hook/hook';
import { Session } from '../../src/hook/link/session';

Object.assign(globalThis, { StorescopeHook: Hook, StorescopeSession: Session });
