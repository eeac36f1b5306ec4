import { readFileSync } from 'node:fs';
import { ApolloDriver, type ApolloDriverConfig } from '@nestjs/apollo';
import { Module } from '@nestjs/common';
import { GraphQLModule } from '@nestjs/graphql';
import { resolvers } from './resolvers/index.js';

@Module({
  imports: [
    GraphQLModule.forRoot<ApolloDriverConfig>({
      driver: ApolloDriver,
      typeDefs: readFileSync(new URL('../schema.graphql', import.meta.url), 'utf8'),
      subscriptions: { 'graphql-ws': true },
    }),
  ],
  providers: resolvers,
})
export class AppModule {}
