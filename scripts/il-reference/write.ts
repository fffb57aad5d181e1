import { writeFileSync } from 'node:fs';
import { referencePages } from './pages';

for (const { path, text } of referencePages()) writeFileSync(path, text);
