// For every rule, an input that breaks it and a near one that passes.
#pragma once

#include "rules/outcome.hpp"

namespace samples {

struct Row {
    std::string_view rule;
    std::string_view path;  ///< how the path of the finding ends
    /// Every finding of `broken` that `near` lacks is of this rule, so nothing merely follows from the fault.
    Outcome broken, near;
};

class Table {
public:
    void operator()(std::string_view rule, std::string_view path, Outcome broken, Outcome near);
    /// For two inputs of one type under the same options.
    void operator()(std::string_view rule, std::string_view path, std::string_view type, const Bytes& broken,
                    const Bytes& near, const pkixkey::Options& options = {});

    std::vector<Row> rows;
};

void add_encoding_rows(Table& row);
void add_curve_rows(Table& row);
void add_key_rows(Table& row);
void add_rsa_private_rows(Table& row);
void add_dlog_private_rows(Table& row);
void add_edwards_rows(Table& row);
void add_lattice_rows(Table& row);
void add_composite_rows(Table& row);
void add_weak_modulus_rows(Table& row);
void add_certificate_rows(Table& row);
void add_file_rows(Table& row);
void add_container_rows(Table& row);
void add_notation_rows(Table& row);
void add_module_rows(Table& row);
void add_policy_rows(Table& row);

}  // namespace samples
