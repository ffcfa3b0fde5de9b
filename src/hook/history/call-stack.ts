const MAX_FRAMES = 24;
const MAX_KNOWN = 2000;

const NativeError = Error as { new (): Error; stackTraceLimit?: number; prepareStackTrace?: unknown };
const known = new Map<string, string>();

/** The stack as the browser prints it. Equal stacks share one string. */
export function callStack(): string | undefined {
  const { stackTraceLimit, prepareStackTrace } = NativeError;
  // These are the app's settings. Its formatter must not run for us, and a frozen `Error` must not throw.
  if (stackTraceLimit !== undefined) Reflect.set(NativeError, 'stackTraceLimit', MAX_FRAMES);
  if (prepareStackTrace) Reflect.set(NativeError, 'prepareStackTrace', undefined);
  const { stack } = new NativeError();
  if (prepareStackTrace) Reflect.set(NativeError, 'prepareStackTrace', prepareStackTrace);
  if (stackTraceLimit !== undefined) Reflect.set(NativeError, 'stackTraceLimit', stackTraceLimit);
  if (typeof stack !== 'string') return undefined;
  const shared = known.get(stack);
  if (shared) return shared;
  if (known.size >= MAX_KNOWN) known.clear();
  known.set(stack, stack);
  return stack;
}
