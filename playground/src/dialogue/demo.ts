import { instantiate } from 'wasmport';
import story from './story.wat';

export interface Stage {
  showMessage(speaker: string, text: string): Promise<void>;
  showOptions(options: string[]): Promise<number>;
}

export async function play(stage: Stage): Promise<void> {
  const imports = { 'harbour:story/stage': stage };
  using game = await instantiate(story, imports, {
    suspend: true,
  });
  await game.async.play();
}
