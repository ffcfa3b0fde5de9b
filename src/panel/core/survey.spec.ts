import { runInNewContext } from 'node:vm';
import { describe, expect, it } from 'vitest';
import { explainSurvey, readSurvey, SURVEY_SCRIPT } from './survey';

function explain(elements, hook = "globalThis[Symbol.for('storescope')] = {};") {
  const document = { querySelectorAll: () => elements };
  return explainSurvey(readSurvey(runInNewContext(hook + SURVEY_SCRIPT, { document })));
}

const vue3 = (globalProperties) => ({ __vue_app__: { config: { globalProperties } } });

describe('the survey of a page without a store', () => {
  it.each([
    [[{}], 'No Vue app'],
    [[{ __vue__: { _digest() {} } }], 'Vue 1'],
    [[{ __vue__: {} }], 'Vue 2 app is running, but has installed neither'],
    [[{ __vue__: { $store: {} } }, { __vue__: {} }], 'Vue 2 app is running, but its store is unsupported'],
    [[vue3({})], 'Vue 3 app is running, but has installed neither'],
    [[vue3({ $pinia: {} })], 'Vue 3 app is running, but its store is unsupported'],
  ])('explains %j', (elements, text) => {
    expect(explain(elements)).toContain(text);
  });

  it('notices that the hook is absent', () => {
    expect(explain([vue3({ $pinia: {} })], '')).toContain('could not start');
  });

  it.each([undefined, 'text', { vue: '<b>', hasStore: true, hasHook: true }])('takes %j for no answer', (answer) => {
    expect(readSurvey(answer)).toBeUndefined();
  });
});
