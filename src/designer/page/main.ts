// The page is the editor when the server gives it, and a player when it was exported.
import { startEditor } from './editor';
import { type Draft, named } from './model/draft';
import type { View } from './model/view';
import { startPlayer } from './player';

interface Data {
  view?: View;
  draft?: Draft;
  name?: string;
}

const data = JSON.parse(document.getElementById('data')?.textContent ?? '{}') as Data;
if (data.view) startPlayer(data.view);
else startEditor(data.draft && named(data.draft, data.name ?? 'design'));
