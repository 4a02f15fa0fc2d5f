import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** Imports run one way: cli, web and plot → api → kernel. */
function forbid(files, group, ignores = []) {
  const patterns = [{ group: ['@assemblyscript/loader', ...group] }];
  return { files, ignores, rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['build/', '**/node_modules/'] },
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['{src,bench,scripts}/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/triple-slash-reference': 'off',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  // AssemblyScript's 64-bit literals are exact.
  { files: ['assembly/**'], rules: { 'no-loss-of-precision': 'off' } },
  forbid(['src/{cli,web,plot,parallel}/**'], ['**/kernel/*']),
  forbid(['src/api/**', 'src/index.ts'], ['node:*', '**/cli/*', '**/web/*', '**/parallel/*']),
  forbid(['src/kernel/**'], ['node:*', '**/api/*'], ['src/kernel/load.ts']),
  forbid(['src/reference/**'], ['../*']),
);
