package __PACKAGE__;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import java.net.URI;
import java.util.Map;
import java.util.stream.Collectors;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.http.HttpMethod;
import org.springframework.http.MediaType;
import org.springframework.http.converter.json.Jackson2ObjectMapperBuilder;
import org.springframework.web.client.RestClient;
import org.springframework.web.util.UriComponentsBuilder;

public final class Endpoints {
    private static final RestClient CLIENT = RestClient.create();

    // A field that the caller left out is null here, and must not be sent as one to clear.
    private static final ObjectMapper JSON =
            Jackson2ObjectMapperBuilder.json()
                    .serializationInclusion(JsonInclude.Include.NON_NULL)
                    .featuresToDisable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
                    .build();

    private Endpoints() {}

    /** Each {name} in the URL takes that value. The others go into the query string, or into the body of a write. */
    public static <T> T fetchJson(
            String method, String url, Map<String, Object> values, ParameterizedTypeReference<T> type) {
        var builder = UriComponentsBuilder.fromUriString(url.startsWith("/") ? System.getenv("API_BASE_URL") + url : url);
        var rest = values.entrySet().stream()
                .filter(entry -> entry.getValue() != null && !url.contains("{" + entry.getKey() + "}"))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
        var hasBody = !method.equals("GET") && !method.equals("DELETE");
        if (!hasBody) {
            rest.keySet().forEach(name -> builder.queryParam(name, "{" + name + "}"));
        }
        URI uri = builder.encode().buildAndExpand(values).toUri();
        var request = CLIENT.method(HttpMethod.valueOf(method)).uri(uri);
        if (hasBody) {
            request.contentType(MediaType.APPLICATION_JSON).body(JSON.<JsonNode>valueToTree(rest));
        }
        return request.retrieve().body(type);
    }
}
