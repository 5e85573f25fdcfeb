// A language server whose answers a test chooses: node language-server.mjs '{"answers": [...]}'
// Each request gets the next answer, and then the last again: ranges as [first, last], null, an error's code or
// "never". With `registers`, folding is announced only when the test sends `test/register`.
import { appendFileSync } from 'node:fs';

const { answers, registers } = JSON.parse(process.argv[2]);
const METHOD = 'textDocument/foldingRange';

function send(message) {
  const json = JSON.stringify({ jsonrpc: '2.0', ...message });
  process.stdout.write(`Content-Length: ${Buffer.byteLength(json)}\r\n\r\n${json}`);
}

function handle({ id, method }) {
  appendFileSync('methods', `${method}\n`);
  if (method === 'initialize') {
    send({ id, result: { capabilities: { textDocumentSync: 1, foldingRangeProvider: !registers } } });
  } else if (method === 'test/register') {
    const registration = {
      id: 'folds',
      method: METHOD,
      registerOptions: { documentSelector: [{ language: 'text' }] },
    };
    send({ id: 'register', method: 'client/registerCapability', params: { registrations: [registration] } });
  } else if (method === METHOD) {
    const answer = answers.length > 1 ? answers.shift() : answers[0];
    if (typeof answer === 'number') send({ id, error: { code: answer, message: 'it broke' } });
    else if (answer !== 'never')
      send({
        id,
        result: answer?.map((range) => range && { startLine: range[0] - 1, endLine: range[1] - 1 }) ?? null,
      });
  }
}

let input = '';
process.stdin.on('data', (data) => {
  input += data;
  for (;;) {
    const [head, length] = /^Content-Length: (\d+)\r\n\r\n/.exec(input) ?? [];
    if (!head || input.length < head.length + Number(length)) return;
    handle(JSON.parse(input.slice(head.length, head.length + Number(length))));
    input = input.slice(head.length + Number(length));
  }
});
