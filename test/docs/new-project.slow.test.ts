import { afterAll } from 'vitest';
import { tempProject } from '../support/index.ts';
import { testNewProjects } from './new-project.ts';

const project = tempProject({});
afterAll(() => project.dispose());
testNewProjects(() => project);
