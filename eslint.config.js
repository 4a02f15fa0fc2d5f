import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import regexp from 'eslint-plugin-regexp';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { imports } from './scripts/import-rules.js';

/** Each list is from the top down. A file may import only from its own entry and from those below. */
const LAYERS = {
  src: [
    'cli web',
    'plot speed',
    'text',
    'index.ts one-prime.ts parallel',
    'api',
    'engine',
    'kernel reference',
  ],
  'src/engine': [
    'index.ts',
    'calls',
    'jobs',
    'running',
    'mathematics',
    'arguments',
    'steps.ts types.ts',
  ],
  assembly: [
    'index.ts',
    'one-prime.ts',
    'abi',
    'planner',
    'sets',
    'one-prime oracles output',
    'arithmetic',
    'runtime',
    'constants',
  ],
};
const NODE_ONLY = { group: ['node:*'], allowTypeImports: true };
const LOADER = { group: ['@assemblyscript/loader'] };
/** Only the engine touches the kernel, and all above it go through its index. */
const INSIDE = { group: ['**/kernel/*', '**/engine/**', '!**/engine/index.js'] };
/** Only the gate and the runner on threads may reach the engine at all. */
const ENGINE = { group: ['**/kernel/*', '**/engine/**'] };

/** A statement does one thing, and a condition only asks. */
const ONE_THING = [
  {
    selector:
      ':matches(VariableDeclarator[id.type="ArrayPattern"][init.type="ArrayExpression"], AssignmentExpression[left.type="ArrayPattern"][right.type="ArrayExpression"])',
    message: 'Give each name a statement of its own.',
  },
  {
    selector: [
      ':not(ExpressionStatement, ForStatement, SequenceExpression) > :matches(AssignmentExpression, UpdateExpression)',
      'ForStatement > .test:matches(AssignmentExpression, UpdateExpression, SequenceExpression)',
      ':not(ForStatement) > SequenceExpression',
      'ForOfStatement[left.type="MemberExpression"]',
    ].join(),
    message: 'Make this change a statement of its own.',
  },
];

function forbid(files, patterns) {
  return { files, rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] } };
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
  {
    // Its 64-bit literals are exact, and a function in a table must take every argument.
    files: ['assembly/**'],
    rules: {
      'no-loss-of-precision': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['{src,assembly,bench,scripts}/**'],
    rules: {
      'no-restricted-syntax': ['error', ...ONE_THING],
      'no-nested-ternary': 'error',
      'no-void': ['error', { allowAsStatement: true }],
    },
  },
  {
    // Costs choose the plan, which must be the same in both builds.
    files: ['assembly/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        ...ONE_THING,
        ':matches(VariableDeclarator, FunctionDeclaration)[id.name=/cost/i] Identifier[name="ASC_FEATURE_SIMD"]',
      ],
    },
  },
  {
    files: ['src/{api,engine,kernel}/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        ...ONE_THING,
        {
          selector:
            ':not(CallExpression[callee.name="traced"]) > NewExpression[callee.name=/(Error|Shortage)$/]',
          message:
            "Use rangeError, typeError or traced, so that the stack reaches the caller's line.",
        },
      ],
    },
  },
  {
    // Users' text meets these patterns, and a row can be a megabyte long.
    files: ['src/**'],
    plugins: { regexp },
    rules: {
      'regexp/no-super-linear-backtracking': ['error', { report: 'potential' }],
      'regexp/no-super-linear-move': ['error', { report: 'potential', ignoreSticky: false }],
    },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['{src,assembly}/**/*.ts'],
    plugins: { imports },
    rules: { 'imports/downward': ['error', LAYERS], 'imports/no-circle': 'error' },
  },
  forbid(['src/**'], [ENGINE, LOADER, NODE_ONLY]),
  forbid(['src/cli/**'], [ENGINE, LOADER]),
  forbid(['src/{api,parallel}/**', 'src/{index,one-prime}.ts'], [INSIDE, LOADER, NODE_ONLY]),
  forbid(['src/{engine,kernel}/**'], [LOADER, NODE_ONLY]),
  forbid(['src/kernel/from-file.ts'], [LOADER]),
  forbid(['src/kernel/load.ts'], [{ regex: '^\\.\\./(?!\\.\\./assembly/constants/)' }, NODE_ONLY]),
  forbid(['src/reference/**'], [{ group: ['../*'] }, LOADER, NODE_ONLY]),
  forbid(['bench/**'], [{ group: ['**/src/web/*', '**/src/cli/*'] }]),
  forbid(['assembly/oracles/**'], [{ group: ['../arithmetic/*', '!../arithmetic/prime-set'] }]),
);
