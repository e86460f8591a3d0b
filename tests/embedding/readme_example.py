"""Prints the first C++ example of a Markdown file."""
import re
import sys
from pathlib import Path

print(re.search(r"```cpp\n(.*?)```", Path(sys.argv[1]).read_text(encoding="utf-8"), re.DOTALL)[1], end="")
