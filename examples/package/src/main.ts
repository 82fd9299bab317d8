import { get_encoding } from 'tiktoken';

const encoding = get_encoding('gpt2');
const input = document.querySelector('input')!;

function count(): void {
  document.querySelector('output')!.value = `${encoding.encode(input.value).length} tokens`;
}

input.addEventListener('input', count);
count();
