import { defineConfig } from '@playwright/test';
import { chromiumProgram } from '../../e2e/support/programs';

export default defineConfig({
  globalSetup: './start-demo.js',
  outputDir: '../../test-results/demo',
  workers: 1,
  timeout: 60_000,
  reporter: 'list',
  use: { baseURL: process.env.DEMO_URL, launchOptions: { executablePath: chromiumProgram() } },
});
