// What the tests of the C ABI share.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <cstring>
#include <string>

#include "cnid.h"
#include "data.hpp"

// Compares by name, so that a failure reads well.
#define EXPECT_STATUS(call, expected) \
    EXPECT_STREQ(cnid_status_name(call), cnid_status_name(expected))
#define ASSERT_STATUS(call, expected) \
    ASSERT_STREQ(cnid_status_name(call), cnid_status_name(expected))
#define EXPECT_CONTAINS(text, part) EXPECT_PRED_FORMAT2(testing::IsSubstring, part, text)

inline bool all_bytes_are(uint8_t value, const void *memory, size_t size) {
    const auto *bytes = static_cast<const uint8_t *>(memory);
    return std::all_of(bytes, bytes + size, [&](uint8_t byte) { return byte == value; });
}

template <typename T>
bool is_zeroed(const T &value) {
    return all_bytes_are(0, &value, sizeof value);
}

// An output that still holds something, as it would after the last holder.
template <typename T>
T dirty() {
    T value;
    std::memset(&value, 0xA5, sizeof value);
    return value;
}

// The string that `function(arguments..., buf, cap, needed)` gives, or the name of its failure.
template <typename Function, typename... Arguments>
std::string text_of(Function function, Arguments... arguments) {
    char buffer[4096];
    const cnid_status status = function(arguments..., buffer, sizeof buffer, nullptr);
    return status == CNID_OK ? std::string(buffer) : std::string(cnid_status_name(status));
}

inline std::string last_error(uint32_t lang = CNID_LANG_EN) {
    return text_of(cnid_last_error, lang);
}

inline cnid_status parse_status(const Bytes &text) {
    cnid_card card;
    return cnid_card_parse(text.data(), text.size(), &card, sizeof card);
}

inline cnid_card parsed(const Bytes &text) {
    auto card = dirty<cnid_card>();
    EXPECT_STATUS(cnid_card_parse(text.data(), text.size(), &card, sizeof card), CNID_OK);
    return card;
}

inline int yyyymmdd(cnid_date date) { return date.year * 10000 + date.month * 100 + date.day; }

inline Bytes file_of(const uint8_t *file, uint32_t len) { return Bytes(file, file + len); }

// `body` and its check digit.
inline std::string completed(const std::string &body) {
    char check = 0;
    EXPECT_STATUS(cnid_number_check_digit(body.data(), body.size(), &check), CNID_OK);
    return body + check;
}

inline std::u16string widened(const std::string &ascii) { return {ascii.begin(), ascii.end()}; }
