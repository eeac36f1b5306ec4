import { listSome } from '../../model/words.ts';
import type { FieldInfo, TypeInfo } from '../../structure.ts';
import { block, fileOf, type Lines, lines, listed, paragraphs } from '../code/layout.ts';
import { Scope, toCamel } from '../code/names.ts';
import { GENERATED_NOTICE, lineComment, quoted } from '../code/text.ts';
import type { Job } from '../job.ts';
import { type GeneratedFile, generated, starter } from '../output.ts';
import { scaffold } from '../scaffold.ts';
import { type ScalarKind, scalarKindOf } from '../schema/scalars.ts';
import { servableSdl } from '../schema/sdl.ts';
import { makesRequests, type Stub, type Stubs, stubsOf } from '../servers/stubs.ts';
import {
  componentsOf,
  JAVA_KEYWORDS,
  type JavaFile,
  JavaNames,
  javadoc,
  javadocText,
  MAX_COMPONENTS,
  RESERVED_MEMBERS,
} from './java-names.ts';

const UNIT = '    ';
const NOTICE = `// ${GENERATED_NOTICE}`;
const ANNOTATIONS = 'org.springframework.graphql.data.method.annotation';

const COERCIONS: Record<ScalarKind, [owner: string, constant: string]> = {
  moment: ['graphql.scalars.ExtendedScalars', 'DateTime'],
  day: ['graphql.scalars.ExtendedScalars', 'Date'],
  uuid: ['graphql.scalars.ExtendedScalars', 'UUID'],
  text: ['graphql.Scalars', 'GraphQLString'],
  integer: ['graphql.Scalars', 'GraphQLInt'],
  number: ['graphql.Scalars', 'GraphQLFloat'],
  unknown: ['graphql.scalars.ExtendedScalars', 'Object'],
};

const braces = (head: string, body: Lines, tail = '}'): string => block(head, body, tail, UNIT);
const parameterList = (open: string, items: Lines[], close: string): string =>
  listed(open, items, close, { unit: UNIT, endsBare: true });

export function javaProject(job: Job): GeneratedFile[] {
  const stubs = stubsOf(job);
  const names = new JavaNames(job);
  const writer = new JavaWriter(job, names, stubs);
  const folder = `src/main/java/${names.package.replaceAll('.', '/')}`;
  if (names.untyped.size > 0)
    job.warn(
      `Java refuses some names in ${listSome([...names.untyped])}, so such an enum is a String and such an input a Map.`,
    );
  const types = [...job.schema.types.values()].filter(
    ({ kind, name }) => kind !== 'SCALAR' && !names.untyped.has(name),
  );
  return [
    ...scaffold('java', 'starter', { NAME: job.name, PACKAGE: names.package })
      .filter(({ path }) => path !== 'Endpoints.java' || makesRequests(stubs))
      .map((file) => (file.path.endsWith('.java') ? { ...file, path: `${folder}/${file.path}` } : file)),
    generated('src/main/resources/graphql/schema.graphqls', servableSdl(job)),
    generated(
      `${folder}/Wiring.java`,
      names.file('', NOTICE, (file) => writer.wiring(file)),
    ),
    ...types.map((type) =>
      generated(
        `${folder}/model/${names.classOf(type.name)}.java`,
        names.file('.model', NOTICE, (file) => writer.model(type, file)),
      ),
    ),
    ...[...stubs].map(([type, some]) =>
      starter(
        `${folder}/controller/${names.controllerOf(type.name)}.java`,
        names.file('.controller', null, (file) => writer.controller(type, some, file)),
      ),
    ),
    starter(
      'README.md',
      fileOf(
        `# ${job.name}`,
        '`model/` has a record for each type, and `controller/` the stubs, for Spring for GraphQL.',
        '```sh\nmvn spring-boot:run\n```',
      ),
    ),
  ];
}

class JavaWriter {
  readonly #job: Job;
  readonly #names: JavaNames;
  readonly #stubs: Stubs;

  constructor(job: Job, names: JavaNames, stubs: Stubs) {
    this.#job = job;
    this.#names = names;
    this.#stubs = stubs;
  }

  model(type: TypeInfo, file: JavaFile): string {
    const { schema } = this.#job;
    const { classOf } = this.#names;
    const name = classOf(type.name);
    if (type.kind === 'ENUM') {
      const values = type.values.map((value) => lines(javadoc(value), `${value.name},`));
      return lines(javadoc(type), braces(`public enum ${name} {`, values));
    }
    const unions = schema.ofKind('UNION').filter(({ members }) => members.includes(type.name));
    const supertypes = [...type.interfaces, ...unions.map((union) => union.name)].map(classOf).join(', ');
    const componentOf = componentsOf(type);
    if (schema.isAbstract(type.name)) {
      const objects = schema.objectsIn(type.name).map((each) => schema.type(each) as TypeInfo);
      const isHeldByAll = ({ name: wanted, type: text }: FieldInfo): boolean =>
        componentOf(wanted) === wanted &&
        objects.length > 0 &&
        objects.every((object) =>
          this.#held(object).some((field) => field.name === wanted && field.type === text),
        );
      const accessors = type.fields
        .filter(isHeldByAll)
        .map((field) => lines(javadoc(field), `${file.typeOf(field.type)} ${field.name}();`));
      return lines(
        javadoc(type),
        braces(`public interface ${name}${supertypes && ` extends ${supertypes}`} {`, paragraphs(accessors)),
      );
    }
    const held = this.#held(type);
    if (held.length > MAX_COMPONENTS)
      this.#job.warn(`${type.name} has more fields than a Java record can have. Give some of them hints.`);
    const tags = held.flatMap((field) =>
      field.description
        ? `@param ${componentOf(field.name)} ${javadocText(field.description).join(' ')}`
        : [],
    );
    const components = held.map((field) => `${file.typeOf(field.type)} ${componentOf(field.name)}`);
    return lines(
      javadoc(type, ...tags),
      parameterList(`public record ${name}(`, components, `)${supertypes && ` implements ${supertypes}`} {}`),
    );
  }

  controller(type: TypeInfo, stubs: Stub[], file: JavaFile): string {
    const methodOf = new Scope(RESERVED_MEMBERS).claimAll(
      stubs.map(({ field }) => field.name),
      toCamel,
    );
    const name = this.#names.controllerOf(type.name);
    return lines(
      `@${file.use('org.springframework.stereotype.Controller')}`,
      braces(
        `public class ${name} {`,
        paragraphs(stubs.map((stub) => this.#method(stub, methodOf(stub.field.name), file))),
      ),
    );
  }

  /** What Spring cannot work out from names: scalars, and the types and fields that Java had to call otherwise. */
  wiring({ use }: JavaFile): string {
    const { schema } = this.#job;
    const { classOf } = this.#names;
    const modelOf = (type: string): string => `${this.#names.package}.model.${classOf(type)}`;
    const scalars = schema.ofKind('SCALAR').map(({ name }) => {
      const [owner, constant] = COERCIONS[this.#job.scalars.has(name) ? 'unknown' : scalarKindOf(name)];
      return `wiring.scalar(${use(owner)}.${constant}.transform(scalar -> scalar.name("${name}")));`;
    });
    const accessors = schema.ofKind('OBJECT').flatMap((type) => {
      const componentOf = componentsOf(type);
      return this.#held(type)
        .filter(({ name }) => componentOf(name) !== name)
        .map(
          ({ name }) =>
            `wiring.type("${type.name}", type -> type.dataFetcher("${name}", ${use('graphql.schema.PropertyDataFetcher')}.fetching("${componentOf(name)}")));`,
        );
    });
    const renamed = schema.ofKind('OBJECT').filter(({ name }) => classOf(name) !== name);
    const resolver = renamed.length > 0 && [
      `var resolver = new ${use('org.springframework.graphql.execution.ClassNameTypeResolver')}();`,
      renamed.map(({ name }) => `resolver.addMapping(${modelOf(name)}.class, "${name}");`),
      schema
        .ofKind('INTERFACE', 'UNION')
        .map(({ name }) => `wiring.type("${name}", type -> type.typeResolver(resolver));`),
    ];
    return lines(
      `@${use('org.springframework.stereotype.Component')}`,
      braces(
        `public class Wiring implements ${use('org.springframework.graphql.execution.RuntimeWiringConfigurer')} {`,
        [
          `@${use('java.lang.Override')}`,
          braces(`public void configure(${use('graphql.schema.idl.RuntimeWiring')}.Builder wiring) {`, [
            scalars,
            accessors,
            resolver,
          ]),
        ],
      ),
    );
  }

  #held(type: TypeInfo): FieldInfo[] {
    const stubbed = new Set(this.#stubs.get(type)?.map(({ field }) => field));
    return type.fields.filter((field) => !stubbed.has(field));
  }

  #method({ type, field, notes, request }: Stub, name: string, file: JavaFile): string {
    const { use } = file;
    const isUsualRoot =
      /^(?:Query|Mutation|Subscription)$/.test(type.name) && type.rootOf === type.name.toUpperCase();
    const mapping = isUsualRoot
      ? `@${use(`${ANNOTATIONS}.${type.name}Mapping`)}${name === field.name ? '' : `("${field.name}")`}`
      : `@${use(`${ANNOTATIONS}.SchemaMapping`)}(typeName = "${type.name}", field = "${field.name}")`;
    const parameterOf = new Scope([...JAVA_KEYWORDS, 'parent', 'values', 'com', 'java']).claimAll(
      field.arguments.map((each) => each.name),
      toCamel,
    );
    const parameters = field.arguments.map(
      (each) =>
        `@${use(`${ANNOTATIONS}.Argument`)}${parameterOf(each.name) === each.name ? '' : `("${each.name}")`} ${file.typeOf(each.type)} ${parameterOf(each.name)}`,
    );
    const result =
      type.rootOf === 'SUBSCRIPTION'
        ? `${use('reactor.core.publisher.Flux')}<${file.boxed(field.type)}>`
        : file.typeOf(field.type);
    const body = request
      ? [
          `var values = new ${use('java.util.HashMap')}<${use('java.lang.String')}, ${use('java.lang.Object')}>();`,
          request.parentFields.map(
            (each) => `values.put("${each.name}", parent.${componentsOf(type)(each.name)}());`,
          ),
          field.arguments.map((each) => `values.put("${each.name}", ${parameterOf(each.name)});`),
          parameterList(
            `return ${use(`${this.#names.package}.Endpoints`)}.fetchJson(`,
            [
              quoted(request.method),
              quoted(request.url),
              'values',
              `new ${use('org.springframework.core.ParameterizedTypeReference')}<${file.boxed(field.type)}>() {}`,
            ],
            ');',
          ),
        ]
      : `throw new ${use('java.lang.UnsupportedOperationException')}("${field.coordinate} is not implemented.");`;
    return lines(
      javadoc(field),
      mapping,
      braces(
        parameterList(
          `public ${result} ${name}(`,
          [!type.rootOf && `${file.boxed(type.name)} parent`, parameters],
          ') {',
        ),
        [lineComment('//', notes.join('\n').replaceAll('\\', '\\\\')), body],
      ),
    );
  }
}
