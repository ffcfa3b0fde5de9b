// This file goes into the bundles of users' apps, where it has to stay under 500 bytes.
import { getCurrentScope, isProxy, isRef, onScopeDispose, ref } from 'vue';
import { TRACK_CALLS, type TrackCall, type WeakValue } from '../protocol/track-call';
import type * as Api from './api';

/** How many calls wait for a hook that comes later. */
const MAX_WAITING = 1000;

const weak = (value: unknown): WeakValue => Object(value) === value && new WeakRef(value as object);

export const track: typeof Api.track = (name, state) => {
  const page = globalThis as Partial<typeof globalThis> & Record<symbol, Set<TrackCall>>;
  if (page.document && page.WeakRef) {
    const calls = (page[Symbol.for(TRACK_CALLS)] ||= new Set());
    // Through descriptors, so that no getter of the app's runs.
    const members = Object.entries(
      isProxy(state) || isRef(state) ? {} : Object.getOwnPropertyDescriptors(Object(state)),
    );
    const call: TrackCall = {
      name,
      ref,
      scoped: !!getCurrentScope(),
      state: weak(state),
      members: members.map(([key, { value }]) => [key, weak(value)]),
    };
    if (calls.size < MAX_WAITING) calls.add(call);
    if (call.scoped) onScopeDispose(() => calls.delete(call));
  }
  return state;
};
