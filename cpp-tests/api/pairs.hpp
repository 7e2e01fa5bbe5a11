// Comparisons that must give one answer in either order.
#pragma once

#include <vector>

#include "checks.hpp"

struct Pair {
    std::string a, b;
    cnid_status status;
};

template <typename Compare>
void expect_either_way(Compare compare, const std::vector<Pair> &pairs) {
    for (const auto &[a, b, status] : pairs) {
        EXPECT_STATUS(compare(a.data(), a.size(), b.data(), b.size()), status) << a << " and " << b;
        EXPECT_STATUS(compare(b.data(), b.size(), a.data(), a.size()), status) << b << " and " << a;
    }
}

using Names = std::initializer_list<std::string>;

inline void expect_against(const std::string &name, Names uncertain, Names different) {
    for (const std::string &other : uncertain)
        expect_either_way(cnid_name_compare, {{name, other, CNID_ERR_NAME_UNCERTAIN}});
    for (const std::string &other : different)
        expect_either_way(cnid_name_compare, {{name, other, CNID_ERR_NAME_DIFFERS}});
}

inline std::string repeated(const std::string &part, int times) {
    std::string all;
    while (times-- > 0) all += part;
    return all;
}
