import json
import os
import re
from typing import Any
from urllib.parse import quote, urlencode
from urllib.request import Request, urlopen


class Reply(dict[str, Any]):
    """An object of JSON, in which `is_active` finds `isActive`, as a key or as an attribute."""

    def get(self, name: str, default: Any = None) -> Any:
        bare = name.replace("_", "").lower()
        alike = (value for key, value in self.items() if key.replace("_", "").lower() == bare)
        return self[name] if name in self else next(alike, default)

    def __getattr__(self, name: str) -> Any:
        if (value := self.get(name, self)) is self:
            raise AttributeError(name)
        return value


def fetch_json(method: str, template: str, values: dict[str, Any]) -> Any:
    """Each {name} in the URL takes that value. The others go into the query string, or into the body of a write."""
    rest = {name: value for name, value in values.items() if value is not None}

    def segment(match: re.Match[str]) -> str:
        text = str(values.get(match[1], ""))
        if text in ("", ".", ".."):
            raise ValueError(f"{text!r} cannot stand for {match[0]} in a URL.")
        rest.pop(match[1], None)
        return quote(text, safe="")

    url = re.sub(r"\{(\w+)\}", segment, template)
    if not re.match("https?:", url):
        url = os.environ["API_BASE_URL"] + url
    has_body = method not in ("GET", "DELETE")
    if rest and not has_body:
        url += ("&" if "?" in url else "?") + urlencode(rest, doseq=True)
    body = json.dumps(rest, default=str).encode() if has_body else None
    headers = {"Accept": "application/json", "Content-Type": "application/json"}
    with urlopen(Request(url, body, headers, method=method), timeout=30) as response:
        return json.loads(response.read() or "null", object_hook=Reply)
