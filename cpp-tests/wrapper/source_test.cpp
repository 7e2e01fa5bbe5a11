// cnid.hpp as text: it must cover all of cnid.h, and compile under any code page.
#include <gtest/gtest.h>

#include <algorithm>
#include <cctype>
#include <fstream>
#include <set>
#include <sstream>

#include "checks.hpp"

namespace {

std::string source_of(const std::string &name) {
    std::ostringstream text;
    text << std::ifstream(PROJECT_ROOT "/include/" + name).rdbuf();
    return text.str();
}

bool is_in_word(char c) { return c == '_' || std::isalnum(static_cast<unsigned char>(c)); }

std::string word_before(const std::string &line, size_t end) {
    size_t start = end;
    while (start > 0 && is_in_word(line[start - 1])) start--;
    return line.substr(start, end - start);
}

std::string between(const std::string &text, const std::string &opening, const std::string &end) {
    const size_t start = text.find(opening);
    return start == text.npos ? "" : text.substr(start, text.find(end, start) - start);
}

TEST(WrapperSource, IsAscii) {
    const std::string wrapper = source_of("cnid.hpp");
    ASSERT_FALSE(wrapper.empty());
    EXPECT_TRUE(std::all_of(wrapper.begin(), wrapper.end(), [](uint8_t c) { return c < 0x80; }));
}

TEST(WrapperSource, CallsEveryFunction) {
    std::set<std::string> used;
    std::istringstream wrapper(source_of("cnid.hpp")), header(source_of("cnid.h"));
    for (std::string line; std::getline(wrapper, line);) {
        for (size_t i = 0; i < line.size() && line[i] != '/'; i++) {
            if (std::strchr("(),", line[i])) used.insert(word_before(line, i));
        }
    }
    int functions = 0;
    for (std::string line; std::getline(header, line);) {
        if (line.empty() || !is_in_word(line[0]) || line.find('(') == line.npos) continue;
        const std::string name = word_before(line, line.find('('));
        if (name.empty()) continue;
        functions++;
        EXPECT_EQ(used.count(name), 1u) << name;
    }
    EXPECT_GT(functions, 40);
}

TEST(WrapperSource, EachFieldHasAnAccessorThatReadsIt) {
    const std::string wrapper = source_of("cnid.hpp");
    std::istringstream header(source_of("cnid.h"));
    std::set<std::string> fields;
    int records = 0;
    for (std::string line; std::getline(header, line);) {
        if (line == "typedef struct {") fields.clear();
        if (line.empty() || line.back() != ';' || line.find('*') != line.npos) continue;
        const std::string name = word_before(line, line.find_first_of("[;"));
        if (line[0] != '}') {
            if (line.find("_len;") == line.npos) fields.insert(name);
            continue;
        }
        // Structs of integers alone are handed out as they are.
        const std::string record = between(wrapper, "record<" + name + "> {", "\n};");
        if (record.empty()) continue;
        records++;
        for (const std::string &field : fields) {
            const std::string accessor = between(record, " " + field + "() const", ";");
            EXPECT_CONTAINS(accessor, "raw()." + field);
        }
    }
    EXPECT_GE(records, 6);
}

}  // namespace
