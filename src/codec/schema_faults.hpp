// The rules of the schema itself, and their messages. They are called only where there may be something to report.
#pragma once

#include "codec/node.hpp"

namespace pkixkey::codec {

PKIXKEY_COLD void report_wrong_type(Report& report, const Node& node, const Type& wanted, Tag found);
PKIXKEY_COLD void report_missing_member(Report& report, const Node& sequence, const Member& missing);
PKIXKEY_COLD void report_surplus_member(Report& report, const Node& surplus, Tag found);
PKIXKEY_COLD void report_extension_member(Report& report, const Node& unknown, Tag found);
PKIXKEY_COLD void report_bad_wrapper(Report& report, const Node& node, Tag wrapper);
PKIXKEY_COLD void report_undecodable(Report& report, const Node& node);
PKIXKEY_COLD void report_written_default(Report& report, const Node& node);
bool lists_written_default(const Report& report) noexcept;
PKIXKEY_COLD void report_bare_secret(Report& report, const Node& string, const Object& algorithm);

/// An OID that is not in its set, one that is there as a misprint, and an open type without an OID before it.
PKIXKEY_COLD void report_unknown_oid(Report& report, const Node& oid);
PKIXKEY_COLD void report_misprint(Report& report, const Node& oid);
PKIXKEY_COLD void report_unselected(Report& report, const Node& open);

/// Parameters that are forbidden, that are missing, or that are a NULL which should be left out.
PKIXKEY_COLD void report_surplus_parameters(Report& report, const Node& parameters, const Object& object, Tag found);
PKIXKEY_COLD void report_missing_parameters(Report& report, const Node& identifier, const Object& object);
PKIXKEY_COLD void report_needless_null(Report& report, const Node& parameters, const Object& object);

/// The size of a key or signature, which may be fixed by its object.
PKIXKEY_COLD void report_wrong_size(Report& report, const Node& string, const Object* object);

/// The value range or the size; `count` is that of a list's items.
void check_ranges(Report& report, const Node& node, std::size_t count);
void check_named_bits(Report& report, const Node& bits);
void check_alphabet(Report& report, const Node& text);

}  // namespace pkixkey::codec
