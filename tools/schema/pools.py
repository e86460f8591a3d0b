"""The arrays that the entries of the tables point into by offsets, as src/codec/table_links.hpp reads them."""
import json
from collections.abc import Iterable

# For the items of each C++ type, the array that src/codec/schema.hpp declares.
POOL_NAMES = {"Member": "member_pool", "Range": "range_pool", "NamedNumber": "number_pool", "Name": "name_pool",
              "Tag": "tag_pool", "Text": "text_list_pool", "Link<Oid>": "oid_link_pool", "std::uint8_t": "octet_pool",
              "std::uint16_t": "index_pool", "Citations": "citation_pool", "Half": "half_pool"}


def link(type: str, index: int | None) -> str:
    return f"Link<{type}>({'' if index is None else f'std::size_t({index})'})"


class Pools:
    """Equal lists and equal texts are written once."""

    def __init__(self) -> None:
        self.items: dict[str, list[str]] = {type: [] for type in POOL_NAMES}
        self.list_starts: dict[tuple[str, ...], int] = {}
        self.text_starts: dict[str, int] = {}
        self.text_size = 0
        self.text("ANY")  # codec::any_name

    def start_of(self, type: str, written: list[str]) -> int:
        key = (type, *written)
        if key not in self.list_starts:
            self.list_starts[key] = len(self.items[type])
            self.items[type] += written
        return self.list_starts[key]

    def array(self, type: str, items: Iterable[object]) -> str:
        """An expression for a codec::List of these items."""
        written = list(map(str, items))
        return f"{{{self.start_of(type, written)}, {len(written)}}}"

    def entry(self, type: str, item: str) -> str:
        """An expression for a codec::Link to this item."""
        return link(type, self.start_of(type, [item]))

    def text(self, text: str) -> str:
        """An expression for a codec::Text."""
        size = len(text.encode())
        if text not in self.text_starts:
            self.text_starts[text] = self.text_size
            self.text_size += size + 1
        return f"{{{self.text_starts[text]}, {size}}}"

    def definitions(self) -> list[str]:
        texts = "\n".join(f'{json.dumps(text, ensure_ascii=False)} "\\0"' for text in self.text_starts)
        # An array may not be empty, so each ends with an item that nothing uses.
        return [f"constinit const char text_pool[] =\n{texts};",
                *(f"constinit const {type} {POOL_NAMES[type]}[] = {{{', '.join([*items, '{}'])}}};"
                  for type, items in self.items.items())]
