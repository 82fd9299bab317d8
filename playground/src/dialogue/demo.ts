import { instantiate, Snapshot } from 'wasmport';
import story from './story.wat';

export interface Stage {
  showMessage(speaker: string, text: string): Promise<void>;
  showOptions(options: string[]): Promise<number>;
}

export interface Game {
  ended: PromiseLike<unknown>;
  /** The game as bytes, also while it waits for a choice. */
  save(): Uint8Array;
}

export async function play(
  stage: Stage,
  saved?: Uint8Array,
): Promise<Game> {
  const imports = { 'harbour:story/stage': stage };
  const game = await instantiate(story, imports);
  // A restored call asks its question again.
  const call = saved
    ? game.restore(Snapshot.fromBytes(saved)).call!
    : game.async.play();
  return {
    ended: Promise.resolve(call).finally(() => game.dispose()),
    save: () => game.snapshot().toBytes(),
  };
}
