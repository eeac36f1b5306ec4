import * as z from 'zod';
import { hookCall } from '../../features/hooks/index.ts';
import { scannerVerdict } from '../../features/uploads/index.ts';
import {
  anyObject,
  count,
  type Description,
  does,
  flag,
  gives,
  message,
  named,
  nextCursor,
  type Section,
  text,
  time,
} from '../description.ts';

const SIGNED = ['webhook-id', 'webhook-timestamp', 'webhook-signature'];

const upload = named(
  'Upload',
  z.object({
    uploadId: text,
    status: z.enum(['pending', 'scanning', 'uploaded', 'rejected']),
    reason: text.nullable(),
    fileName: text,
    fileType: text,
    fileSize: count,
    sha256: text.nullable(),
    key: text,
    projectId: text.nullable(),
    userId: text.nullable(),
    createdAt: time,
  }),
);

export const FILES: Section = {
  tag: 'Files',
  base: '/api/upload',
  routes: {
    'POST /initiate': gives('Get a URL to send a file to', {
      uploadId: text,
      url: text,
      method: text,
      headers: z.record(text, text),
      expiresAt: time,
    }),
    'PUT /complete/:uploadId': gives('Say that the file has been sent', upload),
    'GET ': gives('List files', {
      uploads: z.array(upload),
      nextCursor,
      quota: z.object({ usedBytes: count, maximumBytes: count }),
    }),
    'GET /:uploadId': gives('Get a file', upload),
    'GET /:uploadId/download': gives('Get a URL to download it from', { url: text, expiresAt: time }),
    'DELETE /:uploadId': does('Delete a file'),
    'POST /verdict': does("Take a scanner's verdict", { json: scannerVerdict, headers: SIGNED }),
  },
};

const findings = z.array(anyObject).optional();

const artifact = (summary: string): Description => ({
  summary,
  headers: ['X-Hive-CDN-Key'],
  answers: { 200: '*/*', 304: null },
});

export const INTEGRATIONS: Section = {
  tag: 'Projects',
  base: '',
  routes: {
    'GET /api/v1/projects/:projectId/export': {
      summary: 'Export a project as plain files',
      answers: { 200: 'application/gzip' },
    },
    'GET /api/v1/drafts/:schemaId': {
      summary: "Open the web app's socket to a live draft",
      headers: ['Upgrade'],
      answers: { 101: null },
    },
    'POST /api/v1/hooks/:id': gives(
      'Check, save or publish a schema, by a signed call',
      z.looseObject({
        version: count.optional(),
        saved: flag.optional(),
        published: flag.optional(),
        valid: flag.optional(),
        diagnostics: findings,
        changes: findings.nullable(),
      }),
      { json: hookCall, headers: SIGNED },
    ),
    'POST /api/v1/git/:schemaId': {
      summary: "Take GitHub's word of a push",
      headers: ['X-Hub-Signature-256', 'X-GitHub-Event'],
      sends: {
        'application/json': anyObject,
        'application/x-www-form-urlencoded': z.object({ payload: text }),
      },
      answers: { 200: message, 202: message },
    },
    'GET /artifacts/v1/:schemaId/:name': artifact('Get the published schema as sdl, sdl.graphql or services'),
    'GET /artifacts/v1/:schemaId/version/:version{[0-9]{1,9}}/:name': artifact(
      'Get a version that has been published',
    ),
  },
};

export const INSTANCE: Section = {
  tag: 'Instance',
  base: '',
  routes: {
    'GET /health': gives('See whether the server is ready', { status: z.literal('ok') }),
    'GET /openapi.json': gives('Get this document', anyObject),
    'GET /dev/mail': gives(
      'In local mode, read the mail and SMS that were sent',
      z.array(z.object({ to: text, subject: text.optional(), text })),
      {
        query: z.object({ to: text.optional() }),
      },
    ),
  },
};
