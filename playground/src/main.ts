import { element, find, messageOf } from './ui.ts';

/** Each part fills the section of its name. They load apart, so that a slow one holds up no other. */
const parts: Record<string, () => Promise<{ mount(section: HTMLElement): unknown }>> = {
  animation: () => import('./animation/view.ts'),
  hello: () => import('./hello/view.ts'),
  race: () => import('./race/view.ts'),
  plugin: () => import('./plugin/view.ts'),
  dialogue: () => import('./dialogue/view.ts'),
  files: () => import('./files/view.ts'),
};

for (const [name, load] of Object.entries(parts)) {
  const section = find(document, `#${name}`);
  load()
    .then(({ mount }) => mount(section))
    .then(
      () => (section.dataset.state = 'ready'),
      (error: unknown) => {
        section.dataset.state = 'failed';
        find(section, '.stage').prepend(element('pre', 'error', messageOf(error)));
        reportError(error);
      },
    );
}
