import { type Frame, Trap } from 'wasmport';
import { find, messageOf, showSource } from '../ui.ts';
import { type Plugin, save, start, step } from './demo.ts';
import demo from './demo.ts?raw';
import ant from './examples/ant.wat?raw';
import greedy from './examples/greedy.wat?raw';
import overrun from './examples/overrun.wat?raw';
import rings from './examples/rings.wat?raw';
import { drawScreen } from './screen.ts';

const FULL_TANK = 10_000_000;
const EXAMPLES = { 'An endless loop': ant, 'A picture': rings, 'A buffer overrun': overrun, 'A memory hog': greedy };

function describeFrame({ funcName, funcIndex, source }: Frame): string {
  return `  at ${funcName ?? `function ${funcIndex}`}${source ? ` (${source.file}:${source.line})` : ''}`;
}

function describeFailure(error: unknown): string {
  return error instanceof Trap
    ? [`Trap: ${error.code}`, ...error.frames.map(describeFrame)].join('\n')
    : messageOf(error);
}

export function mount(section: HTMLElement): void {
  showSource(section, { 'demo.ts': demo });
  const editor = find<HTMLTextAreaElement>(section, 'textarea');
  const examples = find<HTMLSelectElement>(section, 'select');
  const status = find(section, '.status');
  const button = (name: string): HTMLButtonElement => find(section, `button[name=${name}]`);

  let plugin: Plugin | undefined;
  let saved: { text: string; fuel: number; bytes: Uint8Array } | undefined;
  let state: 'idle' | 'loading' | 'paused' | 'running' | 'ended' = 'idle';
  /** Counts resets, so that a load which one overtook is dropped. */
  let generation = 0;

  function show(next: typeof state, message?: string, isError = false): void {
    state = next;
    if (message !== undefined) status.textContent = message;
    status.classList.toggle('error', isError);
    button('run').textContent = state === 'running' ? 'Pause' : 'Run';
    button('save').disabled = state !== 'paused' && state !== 'running';
    button('restore').disabled = !saved;
    const fuel = plugin?.instance.store.fuel ?? FULL_TANK;
    find<HTMLMeterElement>(section, 'meter').value = fuel / FULL_TANK;
    find(section, '.fuel').textContent = fuel.toLocaleString('en');
    drawScreen(find(section, 'canvas'), plugin?.instance);
  }

  function reset(): void {
    generation++;
    plugin?.instance.dispose();
    plugin = undefined;
    show('idle', 'Ready.');
  }

  /** Starts the editor's text afresh or from a snapshot, and says whether that worked. */
  async function load(fuel: number, snapshot?: Uint8Array): Promise<boolean> {
    reset();
    const mine = generation;
    show('loading', 'Compiling…');
    try {
      const started = await start(editor.value, fuel, snapshot);
      if (mine === generation) plugin = started;
      else started.instance.dispose();
    } catch (error) {
      if (mine === generation) show('ended', describeFailure(error), true);
    }
    return mine === generation && !!plugin;
  }

  function advance(next: 'paused' | 'running', message?: string): void {
    try {
      if (step(plugin!)) show(next, message);
      else show('ended', `main returned ${plugin!.call.tryGetResult()?.value ?? 'nothing'}.`);
    } catch (error) {
      show('ended', describeFailure(error), true);
    }
  }

  const isReady = async (): Promise<boolean> =>
    state === 'paused' || state === 'running' || (state !== 'loading' && (await load(FULL_TANK)));

  button('run').onclick = async () => {
    if (state === 'running') show('paused', 'Paused.');
    else if (await isReady()) advance('running', `Running on ${plugin!.instance.backend}.`);
  };
  button('step').onclick = async () => {
    if (await isReady()) advance('paused', 'Paused after one slice.');
  };
  button('save').onclick = () => {
    try {
      saved = { text: editor.value, fuel: plugin!.instance.store.fuel, bytes: save(plugin!) };
      show(state, `Saved in ${saved.bytes.length.toLocaleString('en')} bytes.`);
    } catch (error) {
      show('paused', messageOf(error), true);
    }
  };
  button('restore').onclick = async () => {
    editor.value = saved!.text;
    if (await load(saved!.fuel, saved!.bytes))
      show('paused', 'Restored into a new instance, in the middle of the call.');
  };
  button('reset').onclick = editor.oninput = reset;

  examples.append(...Object.keys(EXAMPLES).map((name) => new Option(name)));
  const chooseExample = (): void => {
    editor.value = EXAMPLES[examples.value as keyof typeof EXAMPLES];
    reset();
  };
  examples.onchange = chooseExample;
  chooseExample();

  requestAnimationFrame(function tick(): void {
    requestAnimationFrame(tick);
    if (state === 'running') advance('running');
  });
}
