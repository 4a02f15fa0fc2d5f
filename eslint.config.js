import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** The folders of src/, from the top down. A file may import only from its own and from those below. */
const LAYERS = [
  ['cli', 'web'],
  ['plot', 'speed'],
  ['text'],
  ['parallel'],
  ['api'],
  ['engine'],
  ['kernel', 'reference'],
];
const NODE_ONLY = { group: ['node:*'], allowTypeImports: true };
const LOADER = { group: ['@assemblyscript/loader'] };

function forbid(files, patterns) {
  return { files, rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] } };
}

const layerRules = LAYERS.flatMap((layer, depth) =>
  layer.map((folder) => {
    const above = LAYERS.slice(0, depth + 1)
      .flat()
      .filter((other) => other !== folder);
    const group = above.map((other) => `**/${other}/*`);
    // Everything above the engine goes through its index, and only the engine touches the kernel.
    if (depth < LAYERS.length - 2) group.push('**/kernel/*', '**/engine/**', '!**/engine/index.js');
    // Only the gate and the runner on threads may reach the engine at all.
    if (depth < LAYERS.length - 4) group.push('**/engine/index.js');
    return forbid(
      [`src/${folder}/**`],
      [{ group }, LOADER, ...(folder === 'cli' ? [] : [NODE_ONLY])],
    );
  }),
);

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
  {
    // Its 64-bit literals are exact, and a function in a table must take every argument.
    files: ['assembly/**'],
    rules: {
      'no-loss-of-precision': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  {
    // Costs choose the plan, which must be the same in both builds.
    files: ['assembly/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        ':matches(VariableDeclarator, FunctionDeclaration)[id.name=/cost/i] Identifier[name="ASC_FEATURE_SIMD"]',
      ],
    },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  layerRules,
  forbid(['src/kernel/load.ts'], [{ group: ['../*'] }, NODE_ONLY]),
  forbid(['src/reference/**'], [{ group: ['../*'] }, LOADER, NODE_ONLY]),
  forbid(['bench/**'], [{ group: ['**/src/web/*', '**/src/cli/*'] }]),
  forbid(
    ['assembly/oracles/**'],
    [{ group: ['../arithmetic/*', '../one-prime/*', '../sets/*', '!../sets/primes'] }],
  ),
);
