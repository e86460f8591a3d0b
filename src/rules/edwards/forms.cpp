// The keys of RFC 8410 are bare octets, and have no other form.
#include "rules/key_forms.hpp"

namespace pkixkey {

extern constexpr KeyForms edwards_forms = octet_forms;

}  // namespace pkixkey
