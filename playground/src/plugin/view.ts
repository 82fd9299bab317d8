import type { Store } from 'wasmport';
import { recall, remember } from '../storage.ts';
import { find, messageOf, showSource } from '../ui.ts';
import { makeStore, type Plugin, save, start, step } from './demo.ts';
import demo from './demo.ts?raw';
import ant from './examples/ant.wat?raw';
import greedy from './examples/greedy.wat?raw';
import overrun from './examples/overrun.wat?raw';
import rings from './examples/rings.wat?raw';
import { explain, explainStart, placeOf } from './explain.ts';
import { FuelProfile } from './profile.ts';
import { drawScreen } from './screen.ts';

const FULL_TANK = 10_000_000;
const NO_SCREEN = '\nThe screen is blank, since the plugin exports no memory with a page: (memory (export "memory") 1)';
const NOT_KEPT = 'This browser cannot store your edits, so a reload would lose them.';

const EXAMPLES: Record<string, string> = {
  'An endless loop': ant,
  'A picture': rings,
  'A buffer overrun': overrun,
  'A memory hog': greedy,
};

/** Resolves when the element is about to be scrolled into view. */
function whenNear(target: HTMLElement): Promise<void> {
  return new Promise((resolve) => {
    const seen: IntersectionObserverCallback = (entries) => entries.some((entry) => entry.isIntersecting) && resolve();
    new IntersectionObserver(seen, { rootMargin: '600px' }).observe(target);
  });
}

export async function mount(section: HTMLElement): Promise<void> {
  showSource(section, { 'demo.ts': demo });
  await whenNear(section);
  const { Editor } = await import('./editor.ts');
  const editor = new Editor(find(section, '.code'), (isKept) => {
    find(section, '.trouble').textContent = isKept ? '' : NOT_KEPT;
    reset();
  });
  const examples = find<HTMLSelectElement>(section, 'select');
  const status = find(section, '.status');
  const fuelProfile = new FuelProfile(find(section, '.profile'));
  const button = (name: string): HTMLButtonElement => find(section, `button[name=${name}]`);

  /** Each run has a store of its own. A load that finds another here has been overtaken. */
  let store: Store | undefined;
  let plugin: Plugin | undefined;
  let saved: { example: string; text: string; fuel: number; bytes: Uint8Array } | undefined;
  let state: 'idle' | 'loading' | 'paused' | 'running' | 'ended' = 'idle';

  function show(next: typeof state, message?: string, isError = false): void {
    state = next;
    if (message !== undefined) status.textContent = message + (plugin && !plugin.screen?.byteLength ? NO_SCREEN : '');
    status.classList.toggle('error', isError);
    button('run').textContent = state === 'running' ? 'Pause' : 'Run';
    button('save').disabled = state !== 'paused' && state !== 'running';
    button('restore').disabled = !saved;
    button('undo').disabled = !editor.canUndo;
    button('redo').disabled = !editor.canRedo;
    button('revert').disabled = editor.text === EXAMPLES[examples.value];
    const fuel = store?.fuel ?? FULL_TANK;
    find<HTMLMeterElement>(section, 'meter').value = fuel / FULL_TANK;
    find(section, '.fuel').textContent = fuel.toLocaleString('en');
    drawScreen(find(section, 'canvas'), plugin?.screen);
  }

  function fail(error: unknown, message: string): void {
    show('ended', message, true);
    editor.mark(placeOf(error));
  }

  function reset(): void {
    store?.dispose();
    store = plugin = undefined;
    fuelProfile.clear();
    show('idle', 'Ready.');
  }

  /** Starts the editor's text afresh or from a snapshot, and says whether that worked. */
  async function load(fuel: number, snapshot?: Uint8Array): Promise<boolean> {
    reset();
    editor.mark();
    const mine = (store = makeStore(fuel));
    show('loading', 'Compiling…');
    try {
      const started = await start(mine, editor.text, snapshot);
      if (store === mine) plugin = started;
    } catch (error) {
      if (store === mine) fail(error, explainStart(error));
    }
    return store === mine && !!plugin;
  }

  function advance(running: Plugin, next: 'paused' | 'running', message?: string): void {
    try {
      if (fuelProfile.record(running.instance.store, () => step(running))) show(next, message);
      else show('ended', `main returned ${[running.call.tryGetResult()?.value ?? 'nothing'].flat().join(', ')}.`);
    } catch (error) {
      fail(error, explain(error));
    }
  }

  const isReady = async (): Promise<boolean> =>
    state === 'paused' || state === 'running' || (state !== 'loading' && (await load(FULL_TANK)));

  function chooseExample(name: string): void {
    examples.value = name;
    remember('example', name);
    editor.open(name, EXAMPLES[name]);
    reset();
  }

  button('run').onclick = async () => {
    if (state === 'running') show('paused', 'Paused.');
    else if ((await isReady()) && plugin) advance(plugin, 'running', `Running on ${plugin.instance.backend}.`);
  };
  button('step').onclick = async () => {
    if ((await isReady()) && plugin) advance(plugin, 'paused', 'Paused after one slice.');
  };
  button('save').onclick = () => {
    if (!plugin) return;
    try {
      saved = { example: examples.value, text: editor.text, fuel: plugin.instance.store.fuel, bytes: save(plugin) };
      show(state, `Saved in ${saved.bytes.length.toLocaleString('en')} bytes.`);
    } catch (error) {
      show('paused', messageOf(error), true);
    }
  };
  button('restore').onclick = async () => {
    if (!saved) return;
    chooseExample(saved.example);
    const note = editor.replace(saved.text) ? ' Undo brings back your later edits.' : '';
    if (await load(saved.fuel, saved.bytes))
      show('paused', `Restored into a new instance, in the middle of the call.${note}`);
  };
  button('reset').onclick = reset;
  button('undo').onclick = () => editor.undo();
  button('redo').onclick = () => editor.redo();
  button('revert').onclick = () => editor.replace(EXAMPLES[examples.value]);

  const names = Object.keys(EXAMPLES);
  examples.append(...names.map((name) => new Option(name)));
  examples.onchange = () => chooseExample(examples.value);
  chooseExample(names.find((name) => name === recall('example')) ?? names[0]);

  requestAnimationFrame(function tick(): void {
    requestAnimationFrame(tick);
    if (state === 'running' && plugin) advance(plugin, 'running');
  });
}
