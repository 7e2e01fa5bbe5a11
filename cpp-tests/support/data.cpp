#include "data.hpp"

#include <algorithm>
#include <fstream>
#include <iterator>
#include <random>
#include <stdexcept>

Bytes operator+(Bytes a, const Bytes &b) {
    a.insert(a.end(), b.begin(), b.end());
    return a;
}

Bytes bytes_of(const std::string &text) { return Bytes(text.begin(), text.end()); }

Bytes from_hex(const std::string &hex) {
    std::string digits = hex;
    digits.erase(std::remove(digits.begin(), digits.end(), ' '), digits.end());
    Bytes bytes;
    for (size_t i = 0; i < digits.size(); i += 2) {
        bytes.push_back(static_cast<uint8_t>(std::stoi(digits.substr(i, 2), nullptr, 16)));
    }
    return bytes;
}

Bytes utf16(const std::u16string &text) {
    Bytes bytes;
    for (char16_t unit : text) {
        bytes.insert(bytes.end(), {static_cast<uint8_t>(unit), static_cast<uint8_t>(unit >> 8)});
    }
    return bytes;
}

Bytes slice(const Bytes &bytes, size_t start, size_t len) {
    start = std::min(start, bytes.size());
    return Bytes(bytes.data() + start, bytes.data() + start + std::min(len, bytes.size() - start));
}

Bytes project_file(const std::string &path) {
    std::ifstream file(std::string(PROJECT_ROOT "/") + path, std::ios::binary);
    if (!file) throw std::runtime_error("cannot read " + path);
    return Bytes(std::istreambuf_iterator<char>(file), {});
}

Bytes specimen(uint32_t kind) {
    static const std::vector<Bytes> texts = {project_file("examples-c/specimens/resident.bin"),
                                             project_file("examples-c/specimens/hmt-permit.bin"),
                                             project_file("examples-c/specimens/foreign-2017.bin"),
                                             project_file("examples-c/specimens/foreign-2023.bin")};
    return texts.at(kind - 1);
}

Bytes patched(Bytes text, size_t offset, size_t width, const std::u16string &field) {
    const Bytes padded = utf16(field + std::u16string(width / 2 - field.size(), u' '));
    std::copy(padded.begin(), padded.end(), text.data() + offset);
    return text;
}

static Bytes big_endian(size_t value) {
    return {static_cast<uint8_t>(value >> 8), static_cast<uint8_t>(value)};
}

Bytes reply_frame(uint8_t sw3, const Bytes &data) {
    const Bytes counted = big_endian(data.size() + 4) + Bytes{0, 0, sw3} + data;
    uint8_t check = 0;
    for (uint8_t byte : counted) check ^= byte;
    return from_hex("AA AA AA 96 69") + counted + Bytes{check};
}

Bytes with_lengths(const std::vector<Bytes> &files) {
    Bytes lengths, contents;
    for (const Bytes &file : files) {
        lengths = lengths + big_endian(file.size());
        contents = contents + file;
    }
    return lengths + contents;
}

Holder::Holder(uint32_t serial, uint32_t kind) : name("H" + std::to_string(serial)) {
    std::minstd_rand random(serial + 1);
    const auto noise = [&](size_t len) {
        Bytes bytes(len);
        for (uint8_t &byte : bytes) byte = static_cast<uint8_t>(random() >> 8);
        return bytes;
    };
    const std::u16string wide(name.begin(), name.end());
    // The 2017 card keeps its Chinese name elsewhere.
    text = patched(specimen(kind), kind == 3 ? 158 : 0, 30, wide);
    photo = from_hex("57 4C 66 00 7E 00") + noise(1018);
    fingerprints = Bytes{'C', 0, 0, 0, 1, 12, 80} + noise(505);
    addresses = patched(Bytes(70), 0, 70, u"示例路" + wide);
    management = noise(28);
}
