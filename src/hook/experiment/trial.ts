import { atRest, NativePromise } from '../natives';
import { catchVueErrors } from '../reactivity/vue-errors';

/**
 * Makes a change, and tells whether components or watchers threw in reaction. The app did not make the change,
 * so those errors are kept from the app's error handler and from the console.
 */
export function tryOnPage<Result>(change: () => Result): Promise<Result & { threw: boolean }> {
  let threw = false;
  const release = catchVueErrors(() => void (threw = true));
  try {
    const result = change();
    return new NativePromise((resolve) =>
      atRest(() => {
        release();
        resolve({ ...result, threw });
      }),
    );
  } catch (error) {
    release();
    throw error;
  }
}
