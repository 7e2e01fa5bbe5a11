// Bytes, specimens and made-up holders.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

using Bytes = std::vector<uint8_t>;

Bytes operator+(Bytes a, const Bytes &b);
Bytes bytes_of(const std::string &text);
Bytes from_hex(const std::string &hex);
Bytes utf16(const std::u16string &text);
Bytes slice(const Bytes &bytes, size_t start, size_t len);

// A file of the checkout.
Bytes project_file(const std::string &path);

// The text file of a kind's specimen.
Bytes specimen(uint32_t kind);

// `text` with the field of `width` bytes at `offset` replaced, and padded with spaces.
Bytes patched(Bytes text, size_t offset, size_t width, const std::u16string &field);

// A SAM's reply, built without the library.
Bytes reply_frame(uint8_t sw3, const Bytes &data = {});

// The files of a read, each length word first.
Bytes with_lengths(const std::vector<Bytes> &files);

// A card whose every file differs from any other serial's, so that a mix shows.
struct Holder {
    explicit Holder(uint32_t serial, uint32_t kind = 1);
    std::string name;
    Bytes text, photo, fingerprints, addresses, management;
};
