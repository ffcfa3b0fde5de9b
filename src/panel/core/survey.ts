import * as v from 'valibot';

const surveySchema = v.object({
  /** The major version of a Vue that is running. */
  vue: v.picklist([0, 1, 2, 3]),
  /** An app has a `$store` or `$pinia`. */
  hasStore: v.boolean(),
  hasHook: v.boolean(),
});

/** What the top page holds, as far as that explains why no store was found. */
export type Survey = v.InferOutput<typeof surveySchema>;

interface Mount {
  __vue__?: { $store?: unknown; $pinia?: unknown; _digest?: unknown };
  __vue_app__?: { config?: { globalProperties?: { $store?: unknown; $pinia?: unknown } } };
}

/** Runs in the page as text, so it may use nothing from outside itself. It only reads. */
function surveyPage(): Survey {
  const survey: Survey = { vue: 0, hasStore: false, hasHook: Symbol.for('storescope') in globalThis };
  for (const element of document.querySelectorAll('*')) {
    const { __vue__: vm, __vue_app__: app } = element as Mount;
    if (!vm && !app) continue;
    const globals = app ? app.config?.globalProperties : vm;
    survey.vue = app ? 3 : vm?._digest ? 1 : 2;
    survey.hasStore ||= Boolean(globals?.$store ?? globals?.$pinia);
  }
  return survey;
}

export const SURVEY_SCRIPT = `(${surveyPage})()`;

/** The page has a hand in the answer, so anything else counts as none. */
export function readSurvey(answer: unknown): Survey | undefined {
  return v.is(surveySchema, answer) ? answer : undefined;
}

/** Why there is no store, and what to do about it. */
export function explainSurvey({ vue, hasStore, hasHook }: Survey): string {
  if (!hasHook) return 'Storescope could not start in this page. Reload it.';
  if (vue === 0) return 'No Vue app is mounted in the top page.';
  if (vue === 1) return 'The page runs Vue 1, which is unsupported.';
  return hasStore
    ? `A Vue ${vue} app is running, but its store is unsupported. Storescope reads Vuex 3 and 4, and Pinia 2 to 4.`
    : `A Vue ${vue} app is running, but has installed neither Vuex nor Pinia. Other reactive state is recorded once the app gives it to track() from storescope/track.`;
}
