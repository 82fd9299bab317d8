import { choose, say } from 'example:dialogue/stage';

let count = 0;

export function play(name) {
  count++;
  say('Guard', `Halt, ${name}! Who goes there?`);
  const answers = ['Friend', 'Foe'];
  const answer = answers[choose(answers)];
  say('Guard', answer === 'Friend' ? 'Then pay the toll.' : 'Then draw your sword.');
  const deeds = answer === 'Friend' ? ['pays', 'haggles'] : ['fights', 'runs'];
  return `${name} the ${answer.toLowerCase()} ${deeds[choose(deeds)]}`;
}

export const visits = () => count;
