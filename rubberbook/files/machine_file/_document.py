"""From a file's bytes to its TOML tables."""

import re
import tomllib
from pathlib import Path
from typing import Any

from rubberbook.core.display import printable
from rubberbook.files.reading import FileKind, contents, decode

_TOML = FileKind("a TOML file", "save it as plain text", 1_000_000)
_LONGEST_VALUE = 50  # lines
_MOST_PARSED = 3_000_000  # characters, over all the attempts to mend a file
_LONG_KEY = re.compile(r"""(\.[ \t]*([\w-]+|"(\\.|[^"\\])*"|'[^']*')[ \t]*){50}""")
_CURLY = str.maketrans(dict.fromkeys("“”„«»", '"') | dict.fromkeys("‘’", "'"))


def load(path: Path) -> dict[str, object]:
    lines = re.split(r"\r*\n|\r", decode(contents(path, _TOML), _TOML))
    for number, line in enumerate(lines, 1):
        # The parser's memory grows as the square of a key's length.
        if _LONG_KEY.search(line):
            raise ValueError(f"line {number}, {line.strip()[:30]!r}: a key has too many dots")
    # Word processors and web pages leave curly quotes, odd spaces and code fences. Only a line that
    # the parser refuses is mended, so that those within a name survive.
    for _ in range(max(2, min(200, _MOST_PARSED // sum(map(len, lines), len(lines))))):
        try:
            return _printable(tomllib.loads("\n".join(lines) + "\n"))
        except RecursionError:
            raise ValueError("the brackets are nested too deeply") from None
        except tomllib.TOMLDecodeError as error:
            reason, _at, place = str(error).rpartition(" (at ")
            number = int(found[1]) if (found := re.match(r"line (\d+)", place)) else len(lines)
            line = lines[min(number, len(lines)) - 1]
            mended = re.sub(r"[^\S\t]", " ", line.translate(_CURLY)).replace("\u200b", "")
            mended = re.sub(r"^```\w*$", "", mended)
            if mended == line:
                break
            lines[number - 1] = mended
    else:
        raise ValueError(f"line {number}: too many lines have curly quotes or odd spaces to mend")
    raise ValueError(f"line {number}, {line.strip()[:60]!r}: {_advice(lines[:number], reason)}")


def _printable(value: Any) -> Any:
    """TOML's escapes can spell any control character, which could rewrite a terminal."""
    if isinstance(value, dict):
        return {printable(key): _printable(item) for key, item in value.items()}
    if isinstance(value, list):
        return list(map(_printable, value))
    return printable(value) if isinstance(value, str) else value


def _is_toml(lines: list[str]) -> bool:
    try:
        tomllib.loads("\n".join(lines))
    except tomllib.TOMLDecodeError:
        return False
    return True


def _advice(lines: list[str], reason: str) -> str:
    """What to do about the last of these lines."""
    # Two parts that are sound apart can clash only by defining the same thing.
    length = next((n for n in range(1, _LONGEST_VALUE) if _is_toml(lines[-n:])), None)
    if length and _is_toml(lines[:-length]) and not _is_toml(lines):
        return "this is given twice"
    bare = re.fullmatch(r"\s*(\w+)\s*=\s*([^\"'\[{#\s][^\"#]*)(#.*)?", lines[-1][:200])
    if bare and bare[2].isprintable():
        return f'put the value in quotation marks: {bare[1]} = "{bare[2].strip()}"'
    return f"not valid TOML ({reason[:80]})"
