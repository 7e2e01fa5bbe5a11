// cnid for C++11: a header-only wrapper of cnid.h, which documents each call and constant.
// SPDX-License-Identifier: MIT OR Apache-2.0
//
// Names are the C names without "cnid_", and constants are the C macros. Strings are UTF-8.
// A failure is returned, never thrown, unless you ask with or_throw().

#ifndef CNID_HPP
#define CNID_HPP

#include <atomic>
#include <chrono>
#include <functional>
#include <memory>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "cnid.h"

// Some MinGW builds have no std::thread, and <windows.h> would bring its macros along.
#ifndef _WIN32
#include <pthread.h>
#include <time.h>
#elif !defined(_WINDOWS_)
extern "C" __declspec(dllimport) void __stdcall Sleep(unsigned long);
extern "C" __declspec(dllimport) unsigned long __stdcall GetCurrentThreadId(void);
#endif

#if defined(__cpp_exceptions) || defined(__EXCEPTIONS) || defined(_CPPUNWIND)
#define CNID_HPP_EXCEPTIONS
#endif

// Before C++17, only GCC takes the attribute without a warning of its own.
#if __cplusplus >= 201703L || (defined(_MSVC_LANG) && _MSVC_LANG >= 201703L) || \
    (defined(__GNUC__) && __GNUC__ >= 7 && !defined(__clang__))
#ifdef __has_cpp_attribute
#if __has_cpp_attribute(nodiscard)
#define CNID_HPP_NODISCARD [[nodiscard]]
#endif
#endif
#endif
#ifndef CNID_HPP_NODISCARD
#define CNID_HPP_NODISCARD
#endif

namespace cnid {

// ---- Outcomes

/// How a call ended. It does not convert to bool, which `if (card.validity(today))` would misuse.
class outcome {
public:
    /// Takes the status that a C call has just returned on this thread, and fetches its detail.
    explicit outcome(cnid_status status) : status_(status), sam_byte_(-1) {
        if (ok()) return;
        // Both are fetched before allocating, since a replaced operator new may call anything.
        char english[1024], chinese[1024];
        sam_byte_ = cnid_last_sam_byte();
        cnid_last_error(CNID_LANG_EN, english, sizeof english, nullptr);
        cnid_last_error(CNID_LANG_ZH, chinese, sizeof chinese, nullptr);
        english_ = english;
        chinese_ = chinese;
    }

    /// A failure that no C call has just returned.
    outcome(cnid_status status, std::string english, std::string chinese)
        : status_(status), sam_byte_(-1), english_(std::move(english)),
          chinese_(std::move(chinese)) {}

    bool ok() const noexcept { return status_ == CNID_OK; }
    cnid_status status() const noexcept { return status_; }
    /// The SW3 byte if the SAM reported the failure, else -1.
    int32_t sam_byte() const noexcept { return sam_byte_; }
    /// What went wrong and what to do, with no personal data. Empty after a success.
    std::string message(uint32_t lang = CNID_LANG_EN) const {
        return lang == CNID_LANG_ZH ? chinese_ : english_;
    }
#ifdef CNID_HPP_EXCEPTIONS
    inline void or_throw() const;
#endif

private:
    cnid_status status_;
    int32_t sam_byte_;
    std::string english_, chinese_;
};

#ifdef CNID_HPP_EXCEPTIONS
/// What or_throw() throws.
class error : public std::runtime_error, public outcome {
public:
    explicit error(const outcome &failure)
        : std::runtime_error(cnid_status_name(failure.status()) + (": " + failure.message())),
          outcome(failure) {}
};

inline void outcome::or_throw() const {
    if (!ok()) throw error(*this);
}
#endif

/// An outcome with a value. After a failure the value is empty or zero, and safe to use.
template <class T>
class CNID_HPP_NODISCARD result : public outcome {
public:
    result(outcome how, T value) : outcome(std::move(how)), value_(ok() ? std::move(value) : T()) {}

    T *operator->() noexcept { return &value_; }
    const T *operator->() const noexcept { return &value_; }
    T &operator*() & noexcept { return value_; }
    const T &operator*() const & noexcept { return value_; }
    /// By value, so that nothing dangles in `for (auto &address : *reader_list())`.
    T operator*() && { return std::move(value_); }

#ifdef CNID_HPP_EXCEPTIONS
    T &or_throw() & {
        outcome::or_throw();
        return value_;
    }
    const T &or_throw() const & {
        outcome::or_throw();
        return value_;
    }
    T or_throw() && {
        outcome::or_throw();
        return std::move(value_);
    }
#endif

private:
    T value_;
};

// ---- Bytes and time

namespace detail {

template <class T>
struct wiping_allocator {
    typedef T value_type;
    wiping_allocator() noexcept {}
    template <class U>
    wiping_allocator(const wiping_allocator<U> &) noexcept {}
    T *allocate(size_t count) { return std::allocator<T>().allocate(count); }
    void deallocate(T *memory, size_t count) noexcept {
        cnid_wipe(memory, count * sizeof(T));
        std::allocator<T>().deallocate(memory, count);
    }
    bool operator==(const wiping_allocator &) const noexcept { return true; }
    bool operator!=(const wiping_allocator &) const noexcept { return false; }
};

}  // namespace detail

/// A vector that wipes its memory before it frees it.
typedef std::vector<uint8_t, detail::wiping_allocator<uint8_t>> bytes;

/// Bytes as an argument: a vector, a string, an array or {pointer, size}. It owns nothing.
struct bytes_view {
    bytes_view() noexcept : data(nullptr), size(0) {}
    bytes_view(const void *start, size_t count) noexcept
        : data(static_cast<const uint8_t *>(start)), size(count) {}
    bytes_view(const std::string &all) noexcept : bytes_view(all.data(), all.size()) {}
    template <class Allocator>
    bytes_view(const std::vector<uint8_t, Allocator> &all) noexcept
        : bytes_view(all.data(), all.size()) {}
    template <size_t N>
    bytes_view(const uint8_t (&all)[N]) noexcept : bytes_view(all, N) {}

    const uint8_t *data;
    size_t size;
};

/// How long to wait: any std::chrono::duration, or wait_forever().
class wait_time {
public:
    /// Rounds up to a millisecond. Zero or less is one try, and the longest is 49.7 days.
    template <class Rep, class Period>
    wait_time(std::chrono::duration<Rep, Period> time) noexcept : count_(0) {
        // Floating point, because an integer conversion of hours::max() would wrap.
        const double exact = std::chrono::duration<double, std::milli>(time).count();
        const uint32_t longest = CNID_WAIT_FOREVER - 1;
        if (exact >= longest) {
            count_ = longest;
        } else if (exact > 0) {
            count_ = static_cast<uint32_t>(exact);
            if (count_ < exact) count_++;
        }
    }

    /// As the C functions take it.
    uint32_t timeout_ms() const noexcept { return count_; }

private:
    friend wait_time wait_forever() noexcept;
    wait_time() noexcept : count_(CNID_WAIT_FOREVER) {}
    uint32_t count_;
};

inline wait_time wait_forever() noexcept { return wait_time(); }

namespace detail {

/// A C struct that starts as zeros and is wiped at the end of its life.
template <class Struct>
class record {
public:
    record() noexcept : raw_() {}
    record(const record &) = default;
    record &operator=(const record &) = default;
    ~record() { cnid_wipe(&raw_, sizeof raw_); }

    /// For the C API, and for changing a test record.
    Struct &raw() noexcept { return raw_; }
    const Struct &raw() const noexcept { return raw_; }

private:
    Struct raw_;
};

// These two stay inside the field whatever was written through raw().
template <size_t N>
std::string text_of(const char (&field)[N]) {
    const char *end = std::char_traits<char>::find(field, N, '\0');
    return std::string(field, end != nullptr ? end : field + N);
}

template <size_t N>
bytes bytes_of(const uint8_t (&field)[N], size_t len) {
    return bytes(field, field + (len < N ? len : N));
}

template <class T, class Function, class... Args>
result<T> record_out(Function function, Args... args) {
    T out;
    outcome how(function(args..., &out.raw(), sizeof out.raw()));
    return {std::move(how), out};
}

template <class T, class Function, class... Args>
result<T> struct_out(Function function, Args... args) {
    T out = T();
    outcome how(function(args..., &out, sizeof out));
    return {std::move(how), out};
}

template <class T, class Function, class... Args>
result<T> value_out(Function function, Args... args) {
    T out = T();
    outcome how(function(args..., &out));
    return {std::move(how), out};
}

template <class Function, class... Args>
result<bytes> fixed_out(size_t size, Function function, Args... args) {
    bytes out(size);
    outcome how(function(args..., out.data(), out.size()));
    return {std::move(how), std::move(out)};
}

/// The first buffer holds nearly any result, so that a reader is not asked twice.
template <class Out, class Function, class... Args>
result<Out> sized_out(size_t terminator, Function function, Args... args) {
    typedef typename Out::value_type unit;
    for (size_t needed = 2048;;) {
        std::vector<unit, wiping_allocator<unit>> buffer(needed);
        outcome how(function(args..., buffer.data(), buffer.size(), &needed));
        if (how.status() == CNID_ERR_BUFFER_TOO_SMALL && needed > buffer.size()) continue;
        const size_t size = how.ok() ? needed - terminator : 0;
        return {std::move(how), Out(buffer.data(), buffer.data() + size)};
    }
}

template <class Function, class... Args>
result<std::string> text_out(Function function, Args... args) {
    return sized_out<std::string>(1, function, args...);
}

template <class Function, class... Args>
result<std::vector<std::string>> lines_out(Function function, Args... args) {
    const result<std::string> text = text_out(function, args...);
    std::vector<std::string> lines;
    for (size_t start = 0, end; (end = text->find('\n', start)) != text->npos; start = end + 1) {
        lines.push_back(text->substr(start, end - start));
    }
    return {text, std::move(lines)};
}

/// For the arguments that have no length, where a NUL would cut the string in silence.
inline outcome terminable(const std::string &text, const std::string &name) {
    if (text.find('\0') == std::string::npos) return outcome(CNID_OK);
    const std::string where = " (" + name + ": U+0000)";
    return outcome(CNID_ERR_ARGUMENT, cnid_status_message(CNID_ERR_ARGUMENT, CNID_LANG_EN) + where,
                   cnid_status_message(CNID_ERR_ARGUMENT, CNID_LANG_ZH) + where);
}

}  // namespace detail

// ---- Versions, messages and tables

inline std::string version() { return cnid_version(); }
inline std::string status_name(cnid_status status) { return cnid_status_name(status); }
inline bool is_temporary(cnid_status status) { return cnid_status_is_temporary(status) != 0; }
inline std::string warning_name(uint32_t warning) { return cnid_warning_name(warning); }

inline std::string status_message(cnid_status status, uint32_t lang = CNID_LANG_EN) {
    return cnid_status_message(status, lang);
}

inline std::string warning_message(uint32_t warning, uint32_t lang = CNID_LANG_EN) {
    return cnid_warning_message(warning, lang);
}

inline result<std::string> card_kind_name(uint32_t kind, uint32_t lang = CNID_LANG_EN) {
    return detail::text_out(cnid_card_kind_name, kind, lang);
}

inline result<std::string> card_kind_code(uint32_t kind, uint32_t scheme) {
    return detail::text_out(cnid_card_kind_code, kind, scheme);
}

struct region : detail::record<cnid_region> {
    uint32_t warnings() const noexcept { return raw().warnings; }
    std::string province() const { return detail::text_of(raw().province); }
    std::string city() const { return detail::text_of(raw().city); }
    std::string county() const { return detail::text_of(raw().county); }
};

struct country : detail::record<cnid_country> {
    std::string code() const { return detail::text_of(raw().code); }
    std::string numeric_code() const { return detail::text_of(raw().numeric_code); }
    std::string chinese_name() const { return detail::text_of(raw().chinese_name); }
    std::string english_name() const { return detail::text_of(raw().english_name); }
};

inline result<region> region_lookup(const std::string &code, uint32_t year = 0) {
    return detail::record_out<region>(cnid_region_lookup, code.data(), code.size(), year);
}

inline result<country> country_lookup(const std::string &code) {
    return detail::record_out<country>(cnid_country_lookup, code.data(), code.size());
}

inline result<std::string> ethnicity_lookup(const std::string &code) {
    return detail::text_out(cnid_ethnicity_lookup, code.data(), code.size());
}

// ---- Cards

/// Its strings are GBK or GB 18030.
struct legacy : detail::record<cnid_legacy> {
    uint32_t kind() const noexcept { return raw().kind; }
    uint32_t warnings() const noexcept { return raw().warnings; }
    uint32_t lossy() const noexcept { return raw().lossy; }
    std::string name() const { return detail::text_of(raw().name); }
    std::string sex() const { return detail::text_of(raw().sex); }
    std::string nation() const { return detail::text_of(raw().nation); }
    std::string birth() const { return detail::text_of(raw().birth); }
    std::string valid_from() const { return detail::text_of(raw().valid_from); }
    std::string valid_to() const { return detail::text_of(raw().valid_to); }
    std::string number() const { return detail::text_of(raw().number); }
    std::string address() const { return detail::text_of(raw().address); }
    std::string authority() const { return detail::text_of(raw().authority); }
    std::string english_name() const { return detail::text_of(raw().english_name); }
    std::string pass_number() const { return detail::text_of(raw().pass_number); }
    std::string previous_number() const { return detail::text_of(raw().previous_number); }
};

struct card : detail::record<cnid_card> {
    uint32_t kind() const noexcept { return raw().kind; }
    uint32_t warnings() const noexcept { return raw().warnings; }
    uint32_t sex() const noexcept { return raw().sex; }
    bool long_term() const noexcept { return raw().long_term != 0; }
    cnid_date birth() const noexcept { return raw().birth; }
    cnid_date valid_from() const noexcept { return raw().valid_from; }
    cnid_date valid_to() const noexcept { return raw().valid_to; }
    std::string birth_text() const { return detail::text_of(raw().birth_text); }
    std::string valid_from_text() const { return detail::text_of(raw().valid_from_text); }
    std::string valid_to_text() const { return detail::text_of(raw().valid_to_text); }
    std::string name() const { return detail::text_of(raw().name); }
    std::string chinese_name() const { return detail::text_of(raw().chinese_name); }
    std::string english_name() const { return detail::text_of(raw().english_name); }
    std::string number() const { return detail::text_of(raw().number); }
    std::string address() const { return detail::text_of(raw().address); }
    std::string authority() const { return detail::text_of(raw().authority); }
    std::string pass_number() const { return detail::text_of(raw().pass_number); }
    std::string ethnicity_code() const { return detail::text_of(raw().ethnicity_code); }
    std::string ethnicity() const { return detail::text_of(raw().ethnicity); }
    std::string nationality_code() const { return detail::text_of(raw().nationality_code); }
    std::string nationality() const { return detail::text_of(raw().nationality); }
    std::string issue_count() const { return detail::text_of(raw().issue_count); }
    std::string authority_code() const { return detail::text_of(raw().authority_code); }
    std::string previous_link() const { return detail::text_of(raw().previous_link); }
    std::string previous_number() const { return detail::text_of(raw().previous_number); }
    std::string previous_number_alt() const { return detail::text_of(raw().previous_number_alt); }

    result<bytes> encode() const {
        return detail::fixed_out(CNID_CARD_TEXT_SIZE, cnid_card_encode, &raw(), sizeof raw());
    }
    result<std::string> json() const {
        return detail::text_out(cnid_card_json, &raw(), sizeof raw());
    }
    result<cnid::legacy> legacy(uint32_t encoding) const {
        return detail::record_out<cnid::legacy>(cnid_card_legacy, &raw(), sizeof raw(), encoding);
    }
    /// What to search a database for, the card's own number first.
    result<std::vector<std::string>> numbers() const {
        return detail::lines_out(cnid_card_numbers, &raw(), sizeof raw());
    }
    result<std::string> format(uint32_t form) const {
        return detail::text_out(cnid_card_format, &raw(), sizeof raw(), form);
    }
    result<uint32_t> validity(cnid_date today) const {
        return detail::value_out<uint32_t>(cnid_card_validity, &raw(), sizeof raw(), today);
    }
    /// CNID_NOTE_* bits, or 0.
    result<uint32_t> review() const {
        return detail::value_out<uint32_t>(cnid_card_review, &raw(), sizeof raw());
    }
    /// ok() only for the holder's name.
    CNID_HPP_NODISCARD outcome compare_name(const std::string &typed) const {
        return outcome(cnid_card_compare_name(&raw(), sizeof raw(), typed.data(), typed.size()));
    }
    /// ok() only for the holder's number.
    CNID_HPP_NODISCARD outcome compare_number(const std::string &typed) const {
        return outcome(cnid_card_compare_number(&raw(), sizeof raw(), typed.data(), typed.size()));
    }
};

inline result<card> card_parse(bytes_view text) {
    return detail::record_out<card>(cnid_card_parse, text.data, text.size);
}

inline result<card> card_from_json(const std::string &json) {
    return detail::record_out<card>(cnid_card_from_json, json.data(), json.size());
}

inline result<uint32_t> age(cnid_date birth, cnid_date today) {
    return detail::value_out<uint32_t>(cnid_age, birth, today);
}

// ---- Numbers

/// cnid_number, under a name that leaves number() free.
struct id_number : detail::record<cnid_number> {
    uint32_t kind() const noexcept { return raw().kind; }
    uint32_t warnings() const noexcept { return raw().warnings; }
    uint32_t sex() const noexcept { return raw().sex; }
    cnid_date birth() const noexcept { return raw().birth; }
    std::string number() const { return detail::text_of(raw().number); }
    std::string region_code() const { return detail::text_of(raw().region_code); }
    std::string province() const { return detail::text_of(raw().province); }
    std::string city() const { return detail::text_of(raw().city); }
    std::string county() const { return detail::text_of(raw().county); }
    std::string nationality_code() const { return detail::text_of(raw().nationality_code); }
    std::string nationality() const { return detail::text_of(raw().nationality); }
};

CNID_HPP_NODISCARD inline outcome number_validate(const std::string &number, uint32_t flags = 0) {
    return outcome(cnid_number_validate(number.data(), number.size(), flags));
}

inline result<id_number> number_parse(const std::string &number, uint32_t flags = 0) {
    return detail::record_out<id_number>(cnid_number_parse, number.data(), number.size(), flags);
}

inline result<std::string> number_json(const std::string &number, uint32_t flags = 0) {
    return detail::text_out(cnid_number_json, number.data(), number.size(), flags);
}

inline result<char> number_check_digit(const std::string &body) {
    return detail::value_out<char>(cnid_number_check_digit, body.data(), body.size());
}

/// ok() only for one person's numbers.
CNID_HPP_NODISCARD inline outcome number_compare(const std::string &a, const std::string &b) {
    return outcome(cnid_number_compare(a.data(), a.size(), b.data(), b.size()));
}

inline result<std::string> number_mask(const std::string &number) {
    return detail::text_out(cnid_number_mask, number.data(), number.size());
}

// ---- Names and encodings

/// ok() only for the same name.
CNID_HPP_NODISCARD inline outcome name_compare(const std::string &a, const std::string &b) {
    return outcome(cnid_name_compare(a.data(), a.size(), b.data(), b.size()));
}

/// Test ok(): the empty value of a failure is no key, and would match every other failure's.
inline result<std::string> name_key(const std::string &name) {
    return detail::text_out(cnid_name_key, name.data(), name.size());
}

inline result<std::string> name_surname(const std::string &name) {
    return detail::text_out(cnid_name_surname, name.data(), name.size());
}

inline result<std::string> name_given(const std::string &name) {
    return detail::text_out(cnid_name_given, name.data(), name.size());
}

inline result<std::string> name_mask(const std::string &name) {
    return detail::text_out(cnid_name_mask, name.data(), name.size());
}

/// The encoded bytes, without their terminator.
inline result<std::string> text_encode(const std::string &text, uint32_t encoding,
                                       uint32_t flags = 0) {
    return detail::sized_out<std::string>(encoding == CNID_ENCODING_UTF16 ? 2 : 1, cnid_text_encode,
                                          text.data(), text.size(), encoding, flags);
}

inline result<std::string> text_decode(bytes_view data, uint32_t encoding, uint32_t flags = 0) {
    return detail::text_out(cnid_text_decode, data.data, data.size, encoding, flags);
}

// ---- The chip's other files

struct chip : detail::record<cnid_chip> {
    uint32_t missing() const noexcept { return raw().missing; }
    uint32_t warnings() const noexcept { return raw().warnings; }
    bytes text() const { return detail::bytes_of(raw().text, raw().text_len); }
    bytes photo() const { return detail::bytes_of(raw().photo, raw().photo_len); }
    bytes addresses() const { return detail::bytes_of(raw().addresses, raw().addresses_len); }
    bytes management() const { return detail::bytes_of(raw().management, raw().management_len); }
    bytes fingerprints() const {
        return detail::bytes_of(raw().fingerprints, raw().fingerprints_len);
    }
};

struct management : detail::record<cnid_management> {
    std::string number() const { return detail::text_of(raw().number); }
    std::string chip_serial() const { return detail::text_of(raw().chip_serial); }
    std::string card_serial() const { return detail::text_of(raw().card_serial); }
};

inline result<chip> chip_specimen(uint32_t kind) {
    return detail::record_out<chip>(cnid_chip_specimen, kind);
}

inline result<chip> dump_parse(bytes_view data) {
    return detail::record_out<chip>(cnid_dump_parse, data.data, data.size);
}

inline result<cnid_fingerprint> fingerprint_parse(bytes_view file, uint32_t index) {
    return detail::struct_out<cnid_fingerprint>(cnid_fingerprint_parse, file.data, file.size,
                                                index);
}

inline result<std::string> appended_address_parse(bytes_view file, uint32_t index) {
    return detail::text_out(cnid_appended_address_parse, file.data, file.size, index);
}

inline result<management> management_parse(bytes_view file) {
    return detail::record_out<management>(cnid_management_parse, file.data, file.size);
}

inline result<bytes> photo_decode(bytes_view wlt, const std::string &library, int32_t save = 0,
                                  uint32_t flags = 0) {
    const outcome whole = detail::terminable(library, "library");
    if (!whole.ok()) return {whole, bytes()};
    return detail::fixed_out(CNID_PHOTO_PIXELS_SIZE, cnid_photo_decode, wlt.data, wlt.size,
                             library.c_str(), save, flags);
}

inline result<bytes> photo_bmp(bytes_view pixels) {
    return detail::fixed_out(CNID_PHOTO_BMP_SIZE, cnid_photo_bmp, pixels.data, pixels.size);
}

// ---- SAM frames

inline result<bytes> sam_build(uint8_t command, uint8_t parameter, bytes_view data = bytes_view()) {
    return detail::sized_out<bytes>(0, cnid_sam_build, command, parameter, data.data, data.size);
}

inline result<cnid_sam_reply> sam_parse(bytes_view data) {
    return detail::struct_out<cnid_sam_reply>(cnid_sam_parse, data.data, data.size);
}

// ---- Readers

/// As cnid_write_fn, cnid_read_fn and cnid_unpack_fn. One that throws counts as having failed.
typedef std::function<int32_t(const uint8_t *data, size_t len)> write_fn;
typedef std::function<int32_t(uint8_t *buf, size_t cap, std::chrono::milliseconds wait)> read_fn;
typedef std::function<int32_t(uint8_t *wlt, uint8_t *pixels)> unpack_fn;
typedef std::function<void(const char *line)> trace_fn;

namespace detail {

#ifdef _WIN32
typedef unsigned long thread_id;
inline thread_id this_thread() noexcept { return ::GetCurrentThreadId(); }
inline void nap() noexcept { ::Sleep(1); }
#else
typedef pthread_t thread_id;
inline thread_id this_thread() noexcept { return ::pthread_self(); }
inline void nap() noexcept {
    const timespec millisecond = {0, 1000000};
    ::nanosleep(&millisecond, nullptr);
}
#endif

/// An open cnid_reader. It counts its users, the owner too, and the last one out closes it.
class connection {
public:
    connection() : handle(nullptr), state_(one_user), calling_back_(thread_id()), closed_(false) {
        setting_trace_.clear();
    }

    /// Keeps the handle open for one call, unless closing has begun.
    class use {
    public:
        explicit use(connection &used) noexcept : granted(used.enter()), used_(used) {}
        use(const use &) = delete;
        use &operator=(const use &) = delete;
        ~use() {
            if (granted) used_.leave();
        }

        const bool granted;

    private:
        connection &used_;
    };

    /// Marks this thread as running the user's code, from which close() must not wait for itself.
    class callback {
    public:
        explicit callback(connection &from) noexcept : from_(from) {
            from_.calling_back_ = this_thread();
        }
        callback(const callback &) = delete;
        callback &operator=(const callback &) = delete;
        ~callback() { from_.calling_back_ = thread_id(); }

    private:
        connection &from_;
    };

    void close() noexcept {
        const bool first = (state_.fetch_or(closing) & closing) == 0;
        if (first) leave();
        while (!closed_ && calling_back_.load() != this_thread()) nap();
    }

    /// Keeps `context` for as long as the library may pass it to `trace`.
    cnid_status set_trace(cnid_trace_fn trace, std::shared_ptr<void> context) noexcept {
        while (setting_trace_.test_and_set()) nap();
        const cnid_status status = cnid_reader_set_trace(handle, trace, context.get());
        if (status == CNID_OK) trace_context_.swap(context);
        setting_trace_.clear();
        return status;
    }

    cnid_reader *handle;
    write_fn on_write;
    read_fn on_read;

private:
    enum : unsigned { closing = 1, one_user = 2 };

    bool enter() noexcept {
        unsigned seen = state_;
        while ((seen & closing) == 0) {
            if (state_.compare_exchange_weak(seen, seen + one_user)) return true;
        }
        return false;
    }

    void leave() noexcept {
        // One cancel ends one call, so each user cancels for the next that may be on its way in.
        if ((state_ & closing) != 0 && handle != nullptr) cnid_reader_cancel(handle);
        if (state_.fetch_sub(one_user) != closing + one_user) return;
        cnid_reader_close(handle);
        // What the callbacks captured may own the reader, and so call close() as it goes.
        const callback destructors(*this);
        on_write = nullptr;
        on_read = nullptr;
        trace_context_.reset();
        closed_ = true;
    }

    std::atomic<unsigned> state_;
    std::atomic<thread_id> calling_back_;
    std::atomic<bool> closed_;
    std::atomic_flag setting_trace_;
    std::shared_ptr<void> trace_context_;
};

/// Stands in for a cnid_reader_* function, and makes the call safe against closing.
template <class Function>
struct on_reader {
    // A copy, because the reader object may be destroyed while the call runs.
    std::shared_ptr<connection> shared;
    Function function;

    template <class... Args>
    outcome operator()(Args... args) const {
        if (!shared) return outcome(function(nullptr, args...));
        const connection::use call(*shared);
        if (call.granted) return outcome(function(shared->handle, args...));
        return outcome(CNID_ERR_CANCELLED, "The reader was closed.",
                       "\xE8\xAF\xBB\xE5\x8D\xA1\xE5\x99\xA8\xE5\xB7\xB2"
                       "\xE5\x85\xB3\xE9\x97\xAD\xE3\x80\x82");
    }
};

}  // namespace detail

// Named by the mode, so that the linker cannot give a file built with exceptions the version that
// does not catch them.
#ifdef CNID_HPP_EXCEPTIONS
#define CNID_HPP_MODE with_exceptions
#else
#define CNID_HPP_MODE without_exceptions
#endif

namespace detail {
inline namespace CNID_HPP_MODE {

/// An exception must not unwind through the library's frames.
template <class Function, class... Args>
int32_t contained(const Function &function, Args... args) noexcept {
#ifdef CNID_HPP_EXCEPTIONS
    try {
        return function(args...);
    } catch (...) {
        return -1;
    }
#else
    return function(args...);
#endif
}

/// Runs a trace function as the reader's other callbacks are run.
struct tracer {
    connection *reader;
    trace_fn function;

    static void call(void *context, const char *line) {
        const tracer &self = *static_cast<tracer *>(context);
        const connection::callback inside(*self.reader);
        contained([&] { return self.function(line), 0; });
    }
};

}  // namespace CNID_HPP_MODE
}  // namespace detail

/// A card with the files that it came from.
struct reading {
    cnid::card card;
    cnid::chip chip;
};

/// An open reader, from reader_open. Any thread may call any named member at any time. One that
/// was never opened, or was moved from, answers CNID_ERR_NULL.
class reader {
public:
    reader() noexcept {}
    /// For reader_open and reader_open_callbacks.
    explicit reader(std::shared_ptr<detail::connection> opened) noexcept
        : shared_(std::move(opened)) {}
    reader(reader &&other) noexcept : shared_(std::move(other.shared_)) {}
    reader &operator=(reader &&other) noexcept {
        reader replaced(std::move(other));
        shared_.swap(replaced.shared_);
        return *this;
    }
    reader(const reader &) = delete;
    reader &operator=(const reader &) = delete;
    ~reader() { close(); }

    /// Waits for a newly placed card. The ordinary end of a wait is CNID_ERR_NO_CARD.
    result<card> read(wait_time wait) { return read_card(wait, 0); }

    /// With CNID_READ_AGAIN: a card that was returned before will do too.
    result<card> read_again(wait_time wait) { return read_card(wait, CNID_READ_AGAIN); }

    /// Also gives the raw text, the photo and the files that CNID_READ_* `flags` ask for.
    result<reading> read_with_chip(wait_time wait, uint32_t flags = 0) {
        reading out;
        outcome how = read_into(wait, flags, &out.card.raw(), &out.chip.raw());
        return {std::move(how), out};
    }

    /// Does not parse the text, so any layout is kept.
    result<chip> read_chip(wait_time wait, uint32_t flags = 0) {
        chip out;
        outcome how = read_into(wait, flags, nullptr, &out.raw());
        return {std::move(how), out};
    }

    outcome wait_lifted(wait_time wait) {
        return bound(cnid_reader_wait_lifted)(wait.timeout_ms());
    }
    CNID_HPP_NODISCARD outcome sam_status() { return bound(cnid_reader_sam_status)(); }
    result<std::string> sam_id() { return detail::text_out(bound(cnid_reader_sam_id)); }
    result<std::string> chip_serial() { return detail::text_out(bound(cnid_reader_chip_serial)); }
    outcome sim_place(const chip &next) {
        return bound(cnid_sim_place)(&next.raw(), sizeof next.raw());
    }
    outcome sim_lift() { return bound(cnid_sim_lift)(); }

    /// The reader keeps `on_line` until it is replaced or closed; nullptr ends the trace.
    template <class Tracer = detail::tracer>
    outcome set_trace(trace_fn on_line) {
        const std::shared_ptr<detail::connection> kept = shared_;
        const cnid_trace_fn call = on_line ? &Tracer::call : nullptr;
        const auto tracer = std::make_shared<Tracer>(Tracer{kept.get(), std::move(on_line)});
        return bound([&](cnid_reader *handle) {
            return handle ? kept->set_trace(call, tracer)
                          : cnid_reader_set_trace(nullptr, nullptr, nullptr);
        })();
    }

    /// Ends the call under way with CNID_ERR_CANCELLED; with none, it ends the next.
    void cancel() noexcept {
        const std::shared_ptr<detail::connection> kept = shared_;
        if (!kept) return;
        const detail::connection::use call(*kept);
        if (call.granted) cnid_reader_cancel(kept->handle);
    }

    /// Cancels any call under way, waits for it and closes. Later calls get CNID_ERR_CANCELLED.
    /// From inside a callback it returns at once, and the reader closes as that call ends.
    void close() noexcept {
        const std::shared_ptr<detail::connection> kept = shared_;
        if (kept) kept->close();
    }

private:
    template <class Function>
    detail::on_reader<Function> bound(Function function) const {
        return {shared_, function};
    }

    result<card> read_card(wait_time wait, uint32_t flags) {
        card out;
        outcome how = read_into(wait, flags, &out.raw(), nullptr);
        return {std::move(how), out};
    }

    outcome read_into(wait_time wait, uint32_t flags, cnid_card *parsed, cnid_chip *files) {
        return bound(cnid_reader_read)(flags, wait.timeout_ms(), parsed,
                                       parsed ? sizeof *parsed : 0, files,
                                       files ? sizeof *files : 0);
    }

    std::shared_ptr<detail::connection> shared_;
};

inline result<std::vector<std::string>> reader_list(uint32_t flags = 0) {
    return detail::lines_out(cnid_reader_list, flags);
}

inline result<reader> reader_open(const std::string &address) {
    const auto opened = std::make_shared<detail::connection>();
    outcome how = detail::terminable(address, "address");
    if (how.ok()) how = outcome(cnid_reader_open(address.c_str(), &opened->handle));
    return {std::move(how), reader(opened)};
}

inline namespace CNID_HPP_MODE {

/// The reader keeps both callbacks until it is closed.
inline result<reader> reader_open_callbacks(write_fn on_write, read_fn on_read,
                                            const std::string &options = std::string()) {
    using detail::connection;
    const cnid_write_fn c_write = [](void *context, const uint8_t *data, size_t len) {
        connection &self = *static_cast<connection *>(context);
        const connection::callback inside(self);
        return detail::contained(self.on_write, data, len);
    };
    const cnid_read_fn c_read = [](void *context, uint8_t *buf, size_t cap, uint32_t ms) {
        connection &self = *static_cast<connection *>(context);
        const connection::callback inside(self);
        return detail::contained(self.on_read, buf, cap, std::chrono::milliseconds(ms));
    };
    const auto opened = std::make_shared<connection>();
    opened->on_write = std::move(on_write);
    opened->on_read = std::move(on_read);
    outcome how = detail::terminable(options, "options");
    if (how.ok()) {
        how = outcome(cnid_reader_open_callbacks(opened->on_write ? c_write : nullptr,
                                                 opened->on_read ? c_read : nullptr, opened.get(),
                                                 options.c_str(), &opened->handle));
    }
    return {std::move(how), reader(opened)};
}

inline result<bytes> photo_decode_callback(bytes_view wlt, unpack_fn unpack, uint32_t flags = 0) {
    const cnid_unpack_fn c_unpack = [](void *context, uint8_t *photo, uint8_t *pixels) {
        return detail::contained(*static_cast<unpack_fn *>(context), photo, pixels);
    };
    return detail::fixed_out(CNID_PHOTO_PIXELS_SIZE, cnid_photo_decode_callback, wlt.data, wlt.size,
                             unpack ? c_unpack : nullptr, &unpack, flags);
}

}  // namespace CNID_HPP_MODE
}  // namespace cnid

#undef CNID_HPP_EXCEPTIONS
#undef CNID_HPP_MODE
#undef CNID_HPP_NODISCARD

#endif  // CNID_HPP
