"""The public declarations of cnid.hpp, one a line."""

import re

from describe import without_parameter_names

SCOPE = re.compile(r"\b(namespace|class|struct) (\w+)(?: : .*)?$")


def surface(header: str) -> list[str]:
    code = re.sub(r'//.*|^#.*|"(?:\\.|[^"\\\n])*"', "", header, flags=re.MULTILINE)
    code = code.replace("CNID_HPP_NODISCARD", "")
    names: list[str] = []  # The open scopes; a function's body has no name.
    public: list[bool] = []
    found = []
    for text, end in re.findall(r"(.*?)([;{}]|\b(?:public|private):)", code, flags=re.DOTALL):
        text = " ".join(text.split())
        scope = SCOPE.search(text) if end == "{" else None
        # Of `detail`, users see only the base of the records.
        is_seen = all(public) and ("detail" not in names or "record" in names)
        if is_seen and names and text and end in ";{" and "namespace" not in text:
            declaration = re.sub(r"(\)(?: noexcept)?) : .*", r"\1", text)
            found.append(f"{'::'.join(names)}: {without_parameter_names(declaration)}")
        if end == "{":
            names.append(scope[2] if scope else "")
            public.append(scope is not None and scope[1] != "class")
        elif end == "}":
            del names[-1], public[-1]
        elif end != ";":
            public[-1] = end == "public:"
    return found
