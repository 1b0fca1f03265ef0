import js from '@eslint/js';
import typescript from 'typescript-eslint';

const readonly = (names) => Object.fromEntries(names.split(' ').map((name) => [name, 'readonly']));

// Imports run one way: from panels/ to scene/ to model/.
const mayNotImport = (folder, ...patterns) =>
  ({ files: [`${folder}/*.ts`], rules: { 'no-restricted-imports': ['error', { patterns }] } });

export default [
  js.configs.recommended,
  ...typescript.configs.recommendedTypeChecked.map((rules) => ({ ...rules, files: ['**/*.ts'] })),
  {
    files: ['**/*.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      // Labels come from files, so nothing is ever parsed as markup.
      'no-restricted-properties': ['error',
        ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map((property) => ({ property }))],
    },
  },
  {
    files: ['**/*.mjs'],
    languageOptions: { globals: readonly('Buffer URL console process setTimeout') },
  },
  mayNotImport('model', '../*'),
  mayNotImport('scene', '../panels/*'),
  { rules: { eqeqeq: 'error', 'max-len': ['error', 100] } },
];
