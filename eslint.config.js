import js from '@eslint/js';
import vue from 'eslint-plugin-vue';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

export default defineConfig(
  globalIgnores(['extension', 'dist', 'packages', '.cache', 'test-results', 'playwright-report']),
  js.configs.recommended,
  ts.configs.recommended,
  vue.configs['flat/essential'],
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: {
      // The page is untrusted: nothing from it may be run, or rendered as markup.
      'no-eval': 'error',
      'vue/no-v-html': 'error',
    },
  },
  // Tests are not type-checked, and a random program catches what it throws, so a missing import there would pass unseen.
  { files: ['test/programs/**'], rules: { 'no-undef': 'error' } },
  {
    files: ['e2e/projects/nuxt/**'],
    // Nuxt imports these by itself.
    languageOptions: {
      globals: Object.fromEntries(
        `$fetch computed createError defineEventHandler defineNuxtConfig defineStore getQuery onMounted readBody ref
          useAsyncData useCart useFetch useState watch`
          .split(/\s+/)
          .map((name) => [name, 'readonly']),
      ),
    },
  },
  { files: ['**/*.vue'], languageOptions: { parserOptions: { parser: ts.parser } } },
  {
    files: ['src/**/*.ts'],
    ignores: ['**/*.spec.ts'],
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error', 'no-new-func': 'error' },
  },
);
