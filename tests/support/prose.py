import json
import re


def code_names_in(text, request):
    """Words with an underscore, less the names that the request itself gives to things."""
    own = set(re.findall(r'"(?:id|element|name)": "(\w+)"', json.dumps(request)))
    return sorted(set(re.findall(r"\b[a-z][a-z0-9]*(?:_[a-z0-9]+)+\b", text)) - own)
