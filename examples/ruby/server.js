import { createServer } from 'node:http';
import { createPool } from 'wasmport';
import { boot, evaluate, rubyFile, rubyImports } from './ruby.js';

const LONGEST_CODE = 100_000;

async function readCode(request) {
  let code = '';
  for await (const text of request.setEncoding('utf8')) {
    code += text;
    if (code.length > LONGEST_CODE) throw new Error('the code is too long');
  }
  return code;
}

/** A server that answers Ruby code with its value and its output. */
export async function rubyServer({ ms = 1000 } = {}) {
  const pool = await createPool(rubyFile, rubyImports, {
    size: 2,
    wasi: { preopens: { '/work': {} } },
    deadline: true,
    init: boot,
    // Or else each tenant would get the same random numbers.
    onAcquire: (ruby) => evaluate(ruby, 'srand'),
  });

  async function run(code) {
    const ruby = await pool.acquireAsync({ deadline: { ms }, limits: { memoryBytes: 256 << 20 } });
    try {
      return { value: evaluate(ruby, code), output: new TextDecoder().decode(ruby.wasi.stdout) };
    } finally {
      ruby.dispose();
    }
  }

  const server = createServer(async (request, response) => {
    const answer = await readCode(request)
      .then(run)
      .catch((error) => ({ error: error.code ?? error.message }));
    response.writeHead(answer.error ? 400 : 200, { 'content-type': 'application/json' });
    response.end(`${JSON.stringify(answer)}\n`);
  });
  return server.on('close', () => pool.dispose());
}
