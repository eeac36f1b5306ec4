import 'reflect-metadata';
import { NestFactory } from '@nestjs/core';
import { AppModule } from './app.module.js';

const { PORT = '4000', HOST = '127.0.0.1' } = process.env;
const app = await NestFactory.create(AppModule);
app.enableCors();
app.enableShutdownHooks();
await app.listen(Number(PORT), HOST);
console.log(`Serving http://${HOST}:${PORT}/graphql`);
