// Usage: node bundle.mjs TOOLS OUTPUT
// Puts the script and the style into index.html. TOOLS is the folder that has node_modules.
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const [tools, output] = process.argv.slice(2);
const modules = resolve(tools, 'node_modules');
const { buildSync } = createRequire(`${modules}/`)('esbuild');
const source = (name) => fileURLToPath(new URL(name, import.meta.url));

function bundle(entry) {
  return buildSync({
    entryPoints: [source(entry)],
    nodePaths: [modules],
    bundle: true,
    minify: true,
    legalComments: 'none',
    target: 'es2022',
    write: false,
  }).outputFiles[0].text;
}

const hash = (text) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
const script = bundle('main.ts');
const style = bundle('style.css');
if (script.includes('<!--')) throw new Error('the script cannot stand inside an HTML element');

const parts = {
  script,
  style,
  policy: `default-src 'none'; script-src ${hash(script)}; style-src ${hash(style)}; ` +
    "img-src data:; connect-src 'self'; base-uri 'none'; form-action 'none'",
  licence: readFileSync(`${modules}/three/LICENSE`, 'utf8'),
};
const page = readFileSync(source('index.html'), 'utf8');
writeFileSync(output, page.replace(/\{\{(\w+)\}\}/g, (_, name) => parts[name]));
