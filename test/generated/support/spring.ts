const MAPPING = 'String value() default ""; String typeName() default ""; String field() default "";';
const ANNOTATIONS = ['Argument', 'QueryMapping', 'MutationMapping', 'SubscriptionMapping', 'SchemaMapping'];
const scalars = (names) => `public static graphql.schema.GraphQLScalarType ${names};`;

/** Debian has no Spring for GraphQL. These are the shapes of what generated code uses of it, and of what it stands on. */
const DECLARATIONS = {
  ...Object.fromEntries(
    ANNOTATIONS.map((name) => [
      `org.springframework.graphql.data.method.annotation.${name}`,
      `@interface _ { ${MAPPING} }`,
    ]),
  ),
  'org.springframework.stereotype.Controller': '@interface _ {}',
  'org.springframework.stereotype.Component': '@interface _ {}',
  'org.springframework.core.ParameterizedTypeReference': 'abstract class _<T> {}',
  'org.springframework.graphql.execution.RuntimeWiringConfigurer':
    'interface _ { void configure(graphql.schema.idl.RuntimeWiring.Builder wiring); }',
  'org.springframework.graphql.execution.ClassNameTypeResolver':
    'class _ { public native void addMapping(Class<?> type, String name); }',
  'reactor.core.publisher.Flux': 'class _<T> {}',
  'graphql.Scalars': `class _ { ${scalars('GraphQLString, GraphQLInt, GraphQLFloat')} }`,
  'graphql.scalars.ExtendedScalars': `class _ { ${scalars('DateTime, Date, UUID, Object')} }`,
  'graphql.schema.PropertyDataFetcher':
    'interface _ { static Object fetching(String name) { return null; } }',
  'graphql.schema.GraphQLScalarType': `interface _ {
    interface Builder { Builder name(String name); }
    _ transform(java.util.function.Consumer<Builder> change); }`,
  'graphql.schema.idl.RuntimeWiring': `interface _ {
    interface Type { Type dataFetcher(String name, Object fetcher); Type typeResolver(Object resolver); }
    interface Builder { Builder scalar(graphql.schema.GraphQLScalarType type); Builder type(String name, java.util.function.UnaryOperator<Type> wire); } }`,
  'com.example.api.Endpoints': `class _ { public static native <T> T fetchJson(
    String method, String url, java.util.Map<String, Object> values, org.springframework.core.ParameterizedTypeReference<T> type); }`,
};

/** Writes them into a folder of the project, for javac's source path. */
export function declareSpring(project, folder) {
  for (const [fullName, text] of Object.entries(DECLARATIONS)) {
    const [, home, name] = /(.*)\.(.*)/.exec(fullName);
    project.write(
      `${folder}/${fullName.replaceAll('.', '/')}.java`,
      `package ${home}; public ${text.replace(/\b_\b/g, name)}`,
    );
  }
}
