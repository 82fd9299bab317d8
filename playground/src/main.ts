import { element, find, messageOf } from './ui.ts';

/** Each part fills the section of its name. They load apart, so that a slow one holds up no other. */
const parts: Record<string, () => Promise<{ mount(section: HTMLElement): unknown }>> = {
  hello: () => import('./hello/view.ts'),
  animation: () => import('./animation/view.ts'),
  race: () => import('./race/view.ts'),
  plugin: () => import('./plugin/view.ts'),
  dialogue: () => import('./dialogue/view.ts'),
  files: () => import('./files/view.ts'),
};

/** A part grows as it loads, which moves those below it. Until the reader scrolls, the address's section stays on top. */
function keepTargetInView(): void {
  const observer = new ResizeObserver(() => document.querySelector(':target')?.scrollIntoView());
  const follow = (): void => observer.observe(find(document, 'main'));
  for (const type of ['wheel', 'pointerdown', 'keydown']) addEventListener(type, () => observer.disconnect());
  addEventListener('hashchange', follow);
  follow();
}

keepTargetInView();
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
