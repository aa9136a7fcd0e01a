import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

const folder = (name) => `(^|/)${name}(/|$)`;

/** Imports point from the outer folders to the engine. */
function layer(files, forbidden) {
  const pattern = { regex: forbidden.join('|'), message: 'See the layers in docs/architecture.md.' };
  return { files, rules: { 'no-restricted-imports': ['error', { patterns: [pattern] }] } };
}

const VSCODE = '^vscode$';
const FRONTS = [folder('extension'), folder('cli'), folder('webview')];

export default defineConfig(
  { ignores: ['dist', '.vscode-test', 'test/fixtures', 'media/samples'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ['**/*.mjs'],
    languageOptions: { globals: { process: 'readonly', console: 'readonly', URL: 'readonly' } },
  },
  {
    files: ['src/**/*.ts', 'webview/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  layer(['src/engine/**'], ['^[^.]', folder('formats'), folder('analysis'), folder('runtime'), ...FRONTS]),
  layer(['src/formats/**'], [VSCODE, folder('analysis'), folder('runtime'), ...FRONTS]),
  layer(['src/analysis/**'], [VSCODE, '^node:', folder('formats'), folder('runtime'), ...FRONTS]),
  layer(['src/runtime/**', 'src/*.ts'], [VSCODE, ...FRONTS]),
  layer(['src/cli/**'], [VSCODE, folder('extension'), folder('webview')]),
  layer(['src/extension/**'], [folder('cli'), folder('webview')]),
  layer(['webview/**'], [VSCODE, '^node:', folder('extension'), folder('cli')]),
);
