"""Writes .env for docker-compose.yml, with random credentials. Needs nothing but Python."""

import argparse
import os
import re
import secrets
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", nargs="?", type=Path, default=ROOT / ".env", help="where to write; default: .env")
    target: Path = parser.parse_args().file
    template = (ROOT / ".env.example").read_text(encoding="utf-8")
    # A letter comes first, as nats-server would read a value that begins with a digit as a number.
    filled = re.sub(r"(?m)^\w+=$", lambda empty: f"{empty[0]}d{secrets.token_hex(24)}", template)
    try:
        descriptor = os.open(target, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600)
    except FileExistsError:
        raise SystemExit(f"{target} exists and is left as it is. Remove it first to get new credentials.") from None
    except OSError as fault:
        raise SystemExit(f"Cannot write {target}: {fault.strerror}.") from None
    with os.fdopen(descriptor, "w", encoding="utf-8", newline="\n") as file:
        file.write(filled)
    print(f"Wrote {target}.")


if __name__ == "__main__":
    main()
