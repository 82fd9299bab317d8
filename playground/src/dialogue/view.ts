import { element, find, messageOf, showSource } from '../ui.ts';
import { play, type Stage } from './demo.ts';
import demo from './demo.ts?raw';
import story from './story.wat?raw';

export function mount(section: HTMLElement): void {
  showSource(section, { 'demo.ts': demo, 'story.wat': story });
  const lines = find(section, '.lines');
  const options = find(section, '.options');
  let hasChosen = false;

  function choose(labels: string[]): Promise<number> {
    return new Promise((resolve) => {
      const buttons = labels.map((label, index) => {
        const button = element('button', '', label);
        button.onclick = () => {
          hasChosen = true;
          options.replaceChildren();
          resolve(index);
        };
        return button;
      });
      options.replaceChildren(...buttons);
      // The button that had the focus is gone. Take it back unless the reader has moved on.
      if (hasChosen && document.activeElement === document.body) buttons[0].focus({ preventScroll: true });
    });
  }

  const stage: Stage = {
    async showMessage(speaker, text) {
      if (lines.hasChildNodes()) await new Promise((resolve) => setTimeout(resolve, 350));
      lines.append(element('li', '', element('b', '', speaker), text));
    },
    async showOptions(labels) {
      const choice = await choose(labels);
      lines.append(element('li', 'reader', labels[choice]));
      return choice;
    },
  };

  async function playForEver(): Promise<never> {
    for (;;) {
      lines.replaceChildren();
      await play(stage).catch((error: unknown) => lines.append(element('li', 'error', messageOf(error))));
      await choose(['Play again']);
    }
  }
  void playForEver();
}
