// Hot Chocolate is only on NuGet. These are the shapes of what generated code uses of it.
namespace HotChocolate
{
    public class GraphQLNameAttribute(string name) : System.Attribute;
    public class GraphQLDescriptionAttribute(string description) : System.Attribute;
    public class GraphQLDeprecatedAttribute(string reason) : System.Attribute;
    public class GraphQLTypeAttribute(string syntax) : System.Attribute;
    public class EventMessageAttribute : System.Attribute;
}

namespace HotChocolate.Types
{
    public class InterfaceTypeAttribute(string name) : System.Attribute;
    public class InputObjectTypeAttribute(string name) : System.Attribute;
    public class UnionTypeAttribute(string name) : System.Attribute;
    public class DefaultValueSyntaxAttribute(string syntax) : System.Attribute;
    public class OneOfAttribute : System.Attribute;
    public class SubscribeAttribute : System.Attribute;
    public class AnyType(string name);
    public class DateTimeType(string name);
    public class DateType(string name);
    public class FloatType(string name);
    public class IntType(string name);
    public class StringType(string name);
    public class UuidType(string name);
}

namespace HotChocolate.Execution.Configuration
{
    public class SchemaOptions { public bool EnableOneOf; }

    public interface IRequestExecutorBuilder
    {
        IRequestExecutorBuilder ModifyOptions(System.Action<SchemaOptions> change);
        IRequestExecutorBuilder AddType(object type);
        IRequestExecutorBuilder AddQueryType<T>() where T : class;
        IRequestExecutorBuilder AddMutationType<T>() where T : class;
        IRequestExecutorBuilder AddSubscriptionType<T>() where T : class;
        IRequestExecutorBuilder AddObjectType<T>();
        IRequestExecutorBuilder AddInterfaceType<T>();
        IRequestExecutorBuilder AddUnionType<T>();
        IRequestExecutorBuilder AddEnumType<T>();
        IRequestExecutorBuilder AddInputObjectType<T>();
    }
}

namespace Microsoft.Extensions.DependencyInjection { }

// The generated one needs System.Net.Http.Json, which this runtime lacks.
namespace ApiServer.Support
{
    public static class Endpoints
    {
        public static System.Threading.Tasks.Task<T> FetchJsonAsync<T>(
            string method, string template, System.Collections.Generic.Dictionary<string, object?> values) => throw null!;
    }
}

class EntryPoint { static void Main() { } }
