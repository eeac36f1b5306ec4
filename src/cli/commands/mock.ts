import { once } from 'node:events';
import { watchFile } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { Command } from 'commander';
import {
  describeEntities,
  describeRootFields,
  MemoryStore,
  Plan,
  type Sandbox,
  SandboxError,
} from '../../engine/sandbox/index.ts';
import { CannotRun, EXIT } from '../exit.ts';
import type { LoadOptions } from '../load/load-schema.ts';
import { type Inputs, InvalidSchema, readInputs, readJson } from '../mock/inputs.ts';
import { printable } from '../report/text.ts';
import { examples, exiting, wholeNumber, withSchemaOptions } from './shared.ts';

const WATCH_INTERVAL_MS = 300;
const SHOWN_FIELDS = 8;

interface MockOptions extends LoadOptions {
  port: number;
  host: string;
  seed?: number;
  rows?: number;
  data?: string;
  corrections?: string;
  plan?: boolean;
  export?: boolean;
}

export function mockCommand(): Command {
  return withSchemaOptions(
    new Command('mock')
      .description('Run a schema as an API that keeps what is written, until it is stopped.')
      .argument('<schema...>', 'the schema to run; its files are read again when they change')
      .option('--port <port>', 'the port; 0 takes any that is free', wholeNumber(65_535), 4000)
      .option('--host <host>', 'the address to listen on', '127.0.0.1')
      .option('--seed <number>', 'another seed gives other sample data', wholeNumber(2 ** 31 - 1))
      .option(
        '--rows <number>',
        'sample rows for each type; 0 starts empty (default: 8)',
        wholeNumber(10_000),
      )
      .option('--data <file>', 'start with the rows in this JSON file')
      .option('--corrections <file>', 'a JSON file that says what some fields do')
      .option('--plan', 'print what each field was taken to do, as JSON, and exit')
      .option('--export', 'print the data that it would start with, as JSON, and exit'),
  )
    .addHelpText(
      'after',
      examples(
        'schemaloom mock schema.graphql',
        'schemaloom mock schema/ --export > data.json',
        'schemaloom mock schema/ --data data.json --port 4001',
      ),
    )
    .action(exiting(mock));
}

async function mock(locations: string[], options: MockOptions): Promise<number> {
  try {
    const inputs = await readInputs(locations, options);
    if (options.plan) {
      const plan = new Plan(inputs.sdl, inputs.corrections);
      console.log(
        JSON.stringify({ fields: describeRootFields(plan), entities: describeEntities(plan) }, null, 2),
      );
    } else {
      await run(locations, options, inputs);
    }
    return EXIT.ok;
  } catch (error) {
    if (error instanceof SandboxError)
      throw new CannotRun(options.data ? `${options.data}: ${error.message}` : error.message);
    if (!(error instanceof InvalidSchema)) throw error;
    console.error(error.message.split('\n').map(printable).join('\n'));
    return EXIT.problems;
  }
}

async function run(locations: string[], options: MockOptions, inputs: Inputs): Promise<void> {
  // Loaded here, so that the other commands do not pay for a server.
  const [{ openSandbox }, { MOCK_PATH, serveMock }] = await Promise.all([
    import('../../serving/host.ts'),
    import('../mock/server.ts'),
  ]);
  const store = new MemoryStore();
  let sandbox: Sandbox = openSandbox(inputs.sdl, inputs.corrections, store);
  sandbox.reset({ seed: options.seed, rowsPerType: options.rows });
  if (options.data) sandbox.importData(await readJson(options.data));
  if (options.export) return console.log(JSON.stringify(sandbox.exportData(), null, 2));

  const { host, port } = options;
  const server = await serveMock(() => sandbox, host, port).catch((error: NodeJS.ErrnoException) => {
    throw new CannotRun(
      error.code === 'EADDRINUSE'
        ? `Port ${port} is in use. Give another with --port.`
        : `Cannot listen on ${host}: ${error.message}`,
    );
  });
  console.log(
    `The sandbox is running at http://${host.includes(':') ? `[${host}]` : host}:${(server.address() as AddressInfo).port}${MOCK_PATH}`,
  );
  summarise(inputs);

  const reload = async (): Promise<void> => {
    const changed = await readInputs(locations, options);
    sandbox = openSandbox(changed.sdl, changed.corrections, store);
    console.log('The schema was read again. The data that fits it is kept.');
    summarise(changed);
  };
  const complain = ({ message }: Error): void =>
    console.error(
      `${message.split('\n').map(printable).join('\n')}\nThe schema from before is still running.`,
    );
  // Polling also sees a file that an editor replaces.
  for (const path of locations.includes('-') ? [] : inputs.paths)
    watchFile(path, { interval: WATCH_INTERVAL_MS }, () => void reload().catch(complain));
  await once(server, 'close');
}

function summarise({ sdl, corrections }: Inputs): void {
  const fields = describeRootFields(new Plan(sdl, corrections));
  const unknown = fields.filter(({ understood }) => !understood).map(({ coordinate }) => coordinate);
  const named = [...unknown.slice(0, SHOWN_FIELDS), ...(unknown.length > SHOWN_FIELDS ? ['…'] : [])].join(
    ', ',
  );
  console.log(
    `${fields.length - unknown.length} of ${fields.length} root fields are understood.${named && ` These answer with sample data: ${named}`}`,
  );
}
