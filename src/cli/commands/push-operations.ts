import { Command } from 'commander';
import { loadOperations } from '../load/load-schema.ts';
import { findSchemaId } from '../remote/find-schema.ts';
import { connect } from '../remote/session.ts';
import { counted, printable } from '../report/text.ts';
import { examples, withRemote } from './shared.ts';

interface Reply {
  setClientOperations: { clients: { name: string; operationCount: number }[] };
}

const SET_OPERATIONS = `mutation ($input: SetClientOperationsInput!) {
  setClientOperations(input: $input) { clients { name operationCount } }
}`;

export function pushOperationsCommand(): Command {
  return withRemote(new Command('push-operations'))
    .description('Tell a server which operations a client sends, in place of those it knew for that client.')
    .argument('<client>', 'a name for the client, such as web or "ios 4.2"')
    .argument('<glob...>', '.graphql files, or code with gql`…` in it, of which only the GraphQL is sent')
    .addHelpText('after', examples('schemaloom push-operations shop/api web "src/**/*.tsx"'))
    .action(async (remote: string, client: string, locations: string[]) => {
      const files = await loadOperations(locations);
      const request = await connect();
      const input = { schemaId: await findSchemaId(request, remote), client, files };
      const { clients } = (await request<Reply>(SET_OPERATIONS, { input })).setClientOperations;
      for (const { name, operationCount } of clients)
        console.log(printable(`${name}: ${counted(operationCount, 'operation')}`));
    });
}
