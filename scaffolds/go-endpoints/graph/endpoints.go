package graph

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"os"
	"strings"
)

// fetchJSON puts each value in the place of its {name} in the address.
// The others go into the query string, or into the body of a write.
func fetchJSON(ctx context.Context, method, address string, values map[string]any, result any) error {
	if strings.HasPrefix(address, "/") {
		address = os.Getenv("API_BASE_URL") + address
	}
	query := url.Values{}
	for name, value := range values {
		text, err := textOf(value)
		switch placeholder := "{" + name + "}"; {
		case err != nil:
			return err
		case !strings.Contains(address, placeholder):
			if text != "" {
				query.Set(name, text)
			} else if encoded, _ := json.Marshal(value); string(encoded) == "null" {
				// It was most likely left out, and must not be sent as a value to clear.
				delete(values, name)
			}
		case strings.Trim(text, ".") == "":
			return fmt.Errorf("%q cannot stand for %s in a URL", text, placeholder)
		default:
			address = strings.ReplaceAll(address, placeholder, strings.ReplaceAll(url.QueryEscape(text), "+", "%20"))
			delete(values, name)
		}
	}

	var body bytes.Buffer
	if method != http.MethodGet && method != http.MethodDelete {
		query = nil
		if err := json.NewEncoder(&body).Encode(values); err != nil {
			return err
		}
	}
	request, err := http.NewRequestWithContext(ctx, method, address, &body)
	if err != nil {
		return err
	}
	request.URL.RawQuery = strings.Trim(request.URL.RawQuery+"&"+query.Encode(), "&")
	request.Header.Set("Content-Type", "application/json")
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	if response.StatusCode >= 300 {
		return fmt.Errorf("%s %s answered %d", method, request.URL.Path, response.StatusCode)
	}
	if err := json.NewDecoder(response.Body).Decode(result); err != io.EOF {
		return err
	}
	return nil
}

// textOf gives a string without its quotes, nothing for nil, and any other value as JSON.
func textOf(value any) (string, error) {
	encoded, err := json.Marshal(value)
	var text string
	if json.Unmarshal(encoded, &text) != nil {
		text = string(encoded)
	}
	return text, err
}
