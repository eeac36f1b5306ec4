import assert from 'node:assert/strict';
import { publish, save, schemaQuery } from '../../support/operations.ts';
import { times } from './script.ts';
import { allNodes, markedSdl, PAGE_INFO } from './site.ts';
import { joinDraft } from './sockets.ts';

/** Writes to one schema, remembers what the server acknowledged, and holds the server to it. */
export class Ledger {
  /** The text of each version, by number. */
  saves = new Map();
  /** Versions, in the order that they were published. */
  publications = [];
  draftLines = [];
  /** The type and version of each event that the stored history implies, acknowledged or not. */
  committed = [];
  #site;
  #user;
  #schemaId;
  #latest = 1;
  #published = 0;
  #marks = 0;
  #draft;

  constructor(site, user, schemaId) {
    this.#site = site;
    this.#user = user;
    this.#schemaId = schemaId;
  }

  async save() {
    const sdl = markedSdl(++this.#marks);
    const { number } = await this.#user.run(...save(this.#schemaId, this.#latest, sdl));
    this.saves.set(number, sdl);
    this.#latest = number;
  }

  /** Publishing a version twice does nothing, so this waits for a new one. */
  async publish() {
    const version = this.#latest;
    if (version === this.#published) return;
    await this.#user.run(...publish(this.#schemaId, version));
    this.publications.push(version);
    this.#published = version;
  }

  async editDraft() {
    const line = `# Edit ${++this.#marks}`;
    await this.#draft.addLine(line);
    this.draftLines.push(line);
  }

  /** Checks all that was ever acknowledged, and takes up from what the server has. */
  async checkAndResume() {
    const [versions, publications, { latest, published }] = await Promise.all([
      this.#all('versions', 'number sdl'),
      this.#all('publications', 'version { number }'),
      this.#user.run(...schemaQuery(this.#schemaId, '{ latest { number } published { number } }')),
    ]);
    const numbers = versions.map(({ number }) => number);
    const withoutGaps = times(latest.number, (index) => index + 1);
    assert.deepEqual(numbers, withoutGaps, 'The versions have a gap.');
    for (const [number, sdl] of this.saves)
      assert.equal(versions[number - 1]?.sdl, sdl, `Acknowledged version ${number} is lost or changed.`);

    const stored = publications.map(({ version }) => version.number);
    const kept = stored.filter((number) => this.publications.includes(number));
    assert.deepEqual(kept, this.publications, 'An acknowledged publication is lost, or is there twice.');
    assert.equal(published?.number, stored.at(-1), 'The published version is not the last publication.');

    this.#draft = await joinDraft(this.#site.url, this.#user, this.#schemaId);
    const acknowledged = new Set(this.draftLines);
    const lines = this.#draft.text().split('\n').reverse();
    const keptLines = lines.filter((line) => acknowledged.has(line));
    assert.deepEqual(keptLines, this.draftLines, 'An acknowledged draft edit is lost, or is there twice.');

    this.#latest = latest.number;
    this.#published = published?.number ?? 0;
    this.committed = [
      ...numbers.slice(1).map((number) => `schema.saved ${this.#schemaId} ${number}`),
      ...stored.map((number) => `schema.published ${this.#schemaId} ${number}`),
    ];
  }

  /** Oldest first. */
  async #all(list, selection) {
    const nodes = await allNodes(async (page) => {
      const query = schemaQuery(
        this.#schemaId,
        `{ ${list}(${page}) { nodes { ${selection} } ${PAGE_INFO} } }`,
      );
      return (await this.#user.run(...query))[list];
    });
    return nodes.reverse();
  }
}
