// A composite key is bare octets, and has no other form.
#include "rules/key_forms.hpp"

namespace pkixkey {

extern constexpr KeyForms composite_forms = octet_forms;

}  // namespace pkixkey
