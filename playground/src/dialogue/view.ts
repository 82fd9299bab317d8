import { recall, remember } from '../storage.ts';
import { element, find, messageOf, showSource } from '../ui.ts';
import { type Game, play, type Stage } from './demo.ts';
import demo from './demo.ts?raw';
import story from './story.wat?raw';

/** What was said. The reader's own lines have no speaker. */
interface Line {
  speaker?: string;
  text: string;
}

/** What outlasts a reload: the game, in base 64, and the lines that led there. */
interface Bookmark {
  snapshot: string;
  said: Line[];
}

const toText = (bytes: Uint8Array): string => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
const toBytes = (text: string): Uint8Array => Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
const delay = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

export function mount(section: HTMLElement): void {
  showSource(section, { 'demo.ts': demo, 'story.wat': story });
  const lines = find(section, '.lines');
  const options = find(section, '.options');
  let hasChosen = false;
  let said: Line[] = [];
  let game: Promise<Game>;

  function say(line: Line): void {
    const { speaker, text } = line;
    said.push(line);
    lines.append(speaker ? element('li', '', element('b', '', speaker), text) : element('li', 'reader', text));
  }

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
      if (said.length > 0) await delay(350);
      say({ speaker, text });
    },
    async showOptions(labels) {
      // By the time that this goes on, the guest has paused.
      const { save } = await game;
      remember('dialogue', { snapshot: toText(save()), said } satisfies Bookmark);
      const choice = await choose(labels);
      say({ text: labels[choice] });
      return choice;
    },
  };

  async function playOnce(bookmark?: Bookmark): Promise<void> {
    said = [];
    lines.replaceChildren();
    bookmark?.said.forEach(say);
    game = play(stage, bookmark && toBytes(bookmark.snapshot));
    await (
      await game
    ).ended;
  }

  async function playForEver(): Promise<never> {
    for (let bookmark = recall<Bookmark>('dialogue'); ; bookmark = undefined) {
      // A bookmark of another version of the story is refused, and the story starts again.
      await playOnce(bookmark)
        .catch((error: unknown) => (bookmark ? playOnce() : Promise.reject(error)))
        .catch((error: unknown) => lines.append(element('li', 'error', messageOf(error))));
      remember('dialogue', undefined);
      await choose(['Play again']);
    }
  }
  void playForEver();
}
