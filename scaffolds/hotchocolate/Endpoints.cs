using System.Collections.Generic;
using System.Linq;
using System.Net.Http;
using System.Net.Http.Json;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace __NAMESPACE__.Support;

public static class Endpoints
{
    private static readonly HttpClient Client = new();

    // A field that the caller left out is null here, and must not be sent as one to clear.
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseUpper) },
    };

    /// <summary>Each {name} in the URL takes that value. The others go into the query string, or into the body of a write.</summary>
    public static async System.Threading.Tasks.Task<T> FetchJsonAsync<T>(
        string method, string template, Dictionary<string, object?> values)
    {
        var url = template.StartsWith('/') ? System.Environment.GetEnvironmentVariable("API_BASE_URL") + template : template;
        var rest = new Dictionary<string, object?>();
        foreach (var (name, value) in values.Where(pair => pair.Value is not null))
        {
            if (template.Contains("{" + name + "}")) url = url.Replace("{" + name + "}", Escape(value));
            else rest[name] = value;
        }
        var hasBody = method is not ("GET" or "DELETE");
        if (!hasBody && rest.Count > 0)
        {
            url += (url.Contains('?') ? "&" : "?") + string.Join("&", rest.Select(pair => pair.Key + "=" + Escape(pair.Value)));
        }
        using var request = new HttpRequestMessage(new HttpMethod(method), url);
        if (hasBody) request.Content = JsonContent.Create(rest, options: Json);
        using var response = await Client.SendAsync(request);
        response.EnsureSuccessStatusCode();
        return (await response.Content.ReadFromJsonAsync<T>(Json))!;
    }

    private static string Escape(object? value) =>
        System.Uri.EscapeDataString(value as string ?? JsonSerializer.Serialize(value, Json).Trim('"'));
}
