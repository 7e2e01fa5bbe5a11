// Generated from cnid.h by `make header`.
using System;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Cnid.Interop
{
    [StructLayout(LayoutKind.Sequential)]
    internal struct cnid_date
    {
        public ushort year;
        public byte month;
        public byte day;
    }

    internal static class cnid_card
    {
        public const int Size = 968;
        public static readonly Field
            kind = new Field(0, 4),
            warnings = new Field(4, 4),
            sex = new Field(8, 4),
            long_term = new Field(12, 4),
            birth = new Field(16, 4),
            valid_from = new Field(20, 4),
            valid_to = new Field(24, 4),
            birth_text = new Field(28, 28),
            valid_from_text = new Field(56, 28),
            valid_to_text = new Field(84, 28),
            name = new Field(112, 184),
            chinese_name = new Field(296, 48),
            english_name = new Field(344, 184),
            number = new Field(528, 56),
            address = new Field(584, 108),
            authority = new Field(692, 48),
            pass_number = new Field(740, 28),
            ethnicity_code = new Field(768, 8),
            ethnicity = new Field(776, 48),
            nationality_code = new Field(824, 12),
            nationality = new Field(836, 64),
            issue_count = new Field(900, 8),
            authority_code = new Field(908, 16),
            previous_link = new Field(924, 12),
            previous_number = new Field(936, 16),
            previous_number_alt = new Field(952, 16);
    }

    internal static class cnid_legacy
    {
        public const int Size = 964;
        public static readonly Field
            kind = new Field(0, 4),
            warnings = new Field(4, 4),
            lossy = new Field(8, 4),
            name = new Field(12, 244),
            sex = new Field(256, 8),
            nation = new Field(264, 64),
            birth = new Field(328, 36),
            valid_from = new Field(364, 36),
            valid_to = new Field(400, 36),
            number = new Field(436, 20),
            address = new Field(456, 144),
            authority = new Field(600, 64),
            english_name = new Field(664, 244),
            pass_number = new Field(908, 40),
            previous_number = new Field(948, 16);
    }

    internal static class cnid_number
    {
        public const int Size = 304;
        public static readonly Field
            kind = new Field(0, 4),
            warnings = new Field(4, 4),
            sex = new Field(8, 4),
            birth = new Field(12, 4),
            number = new Field(16, 20),
            region_code = new Field(36, 8),
            province = new Field(44, 64),
            city = new Field(108, 64),
            county = new Field(172, 64),
            nationality_code = new Field(236, 4),
            nationality = new Field(240, 64);
    }

    internal static class cnid_region
    {
        public const int Size = 196;
        public static readonly Field
            warnings = new Field(0, 4),
            province = new Field(4, 64),
            city = new Field(68, 64),
            county = new Field(132, 64);
    }

    internal static class cnid_country
    {
        public const int Size = 136;
        public static readonly Field
            code = new Field(0, 4),
            numeric_code = new Field(4, 4),
            chinese_name = new Field(8, 64),
            english_name = new Field(72, 64);
    }

    internal static class cnid_chip
    {
        public const int Size = 2640;
        public static readonly Field
            missing = new Field(0, 4),
            warnings = new Field(4, 4),
            text_len = new Field(8, 4),
            photo_len = new Field(12, 4),
            fingerprints_len = new Field(16, 4),
            addresses_len = new Field(20, 4),
            management_len = new Field(24, 4),
            text = new Field(28, 256),
            photo = new Field(284, 1024),
            fingerprints = new Field(1308, 1024),
            addresses = new Field(2332, 280),
            management = new Field(2612, 28);
    }

    internal static class cnid_fingerprint
    {
        public const int Size = 12;
        public static readonly Field
            finger = new Field(0, 4),
            result = new Field(4, 4),
            quality = new Field(8, 4);
    }

    internal static class cnid_management
    {
        public const int Size = 116;
        public static readonly Field
            number = new Field(0, 60),
            chip_serial = new Field(60, 20),
            card_serial = new Field(80, 36);
    }

    internal static class cnid_sam_reply
    {
        public const int Size = 28;
        public static readonly Field
            verdict = new Field(0, 4),
            sw1 = new Field(4, 4),
            sw2 = new Field(8, 4),
            sw3 = new Field(12, 4),
            data_offset = new Field(16, 4),
            data_len = new Field(20, 4),
            consumed = new Field(24, 4);
    }

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    internal delegate int cnid_write_fn(IntPtr context, IntPtr data, UIntPtr len);

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    internal delegate int cnid_read_fn(IntPtr context, IntPtr buf, UIntPtr cap, uint timeout_ms);

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    internal delegate void cnid_trace_fn(IntPtr context, IntPtr line);

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    internal delegate int cnid_unpack_fn(IntPtr context, IntPtr wlt, IntPtr pixels);

    internal static class Native
    {
        public const uint CNID_CARD_TEXT_SIZE = 256;
        public const uint CNID_WAIT_FOREVER = 0xFFFFFFFF;
        public const uint CNID_PHOTO_WIDTH = 102;
        public const uint CNID_PHOTO_HEIGHT = 126;
        public const uint CNID_PHOTO_PIXELS_SIZE = 38556;
        public const uint CNID_PHOTO_BMP_SIZE = 38862;

        static Native()
        {
            Loader.Preload();
        }

        public static IntPtr cnid_version()
        { return Late.cnid_version(); }

        public static IntPtr cnid_status_name(Status status)
        { return Late.cnid_status_name(status); }

        public static IntPtr cnid_status_message(Status status, Lang lang)
        { return Late.cnid_status_message(status, lang); }

        public static int cnid_status_is_temporary(Status status)
        { return Late.cnid_status_is_temporary(status); }

        public static IntPtr cnid_warning_name(Warnings warning)
        { return Late.cnid_warning_name(warning); }

        public static IntPtr cnid_warning_message(Warnings warning, Lang lang)
        { return Late.cnid_warning_message(warning, lang); }

        public static Status cnid_last_error(
            Lang lang, byte[] buf, UIntPtr cap, out UIntPtr needed)
        { return Late.cnid_last_error(lang, buf, cap, out needed); }

        public static int cnid_last_sam_byte()
        { return Late.cnid_last_sam_byte(); }

        public static void cnid_wipe(byte[] memory, UIntPtr size)
        { Late.cnid_wipe(memory, size); }

        public static Status cnid_card_parse(
            byte[] text, UIntPtr len, byte[] @out, UIntPtr out_size)
        { return Late.cnid_card_parse(text, len, @out, out_size); }

        public static Status cnid_card_encode(
            byte[] card, UIntPtr card_size, byte[] text, UIntPtr len)
        { return Late.cnid_card_encode(card, card_size, text, len); }

        public static Status cnid_card_json(
            byte[] card, UIntPtr card_size, byte[] buf, UIntPtr cap, out UIntPtr needed)
        { return Late.cnid_card_json(card, card_size, buf, cap, out needed); }

        public static Status cnid_card_from_json(
            byte[] json, UIntPtr len, byte[] card, UIntPtr card_size)
        { return Late.cnid_card_from_json(json, len, card, card_size); }

        public static Status cnid_card_legacy(
            byte[] card, UIntPtr card_size, TextEncoding encoding, byte[] @out, UIntPtr out_size)
        { return Late.cnid_card_legacy(card, card_size, encoding, @out, out_size); }

        public static Status cnid_number_validate(byte[] s, UIntPtr len, CheckFlags flags)
        { return Late.cnid_number_validate(s, len, flags); }

        public static Status cnid_number_parse(
            byte[] s, UIntPtr len, CheckFlags flags, byte[] @out, UIntPtr out_size)
        { return Late.cnid_number_parse(s, len, flags, @out, out_size); }

        public static Status cnid_number_json(
            byte[] s, UIntPtr len, CheckFlags flags, byte[] buf, UIntPtr cap, out UIntPtr needed)
        { return Late.cnid_number_json(s, len, flags, buf, cap, out needed); }

        public static Status cnid_number_check_digit(byte[] body, UIntPtr len, byte[] @out)
        { return Late.cnid_number_check_digit(body, len, @out); }

        public static Status cnid_region_lookup(
            byte[] code, UIntPtr len, uint year, byte[] @out, UIntPtr out_size)
        { return Late.cnid_region_lookup(code, len, year, @out, out_size); }

        public static Status cnid_country_lookup(
            byte[] code, UIntPtr len, byte[] @out, UIntPtr out_size)
        { return Late.cnid_country_lookup(code, len, @out, out_size); }

        public static Status cnid_ethnicity_lookup(
            byte[] code, UIntPtr len, byte[] buf, UIntPtr cap, out UIntPtr needed)
        { return Late.cnid_ethnicity_lookup(code, len, buf, cap, out needed); }

        public static Status cnid_card_validity(
            byte[] card, UIntPtr card_size, cnid_date today, out Validity @out)
        { return Late.cnid_card_validity(card, card_size, today, out @out); }

        public static Status cnid_card_review(
            byte[] card, UIntPtr card_size, out ReviewNotes notes)
        { return Late.cnid_card_review(card, card_size, out notes); }

        public static Status cnid_age(cnid_date birth, cnid_date today, out uint @out)
        { return Late.cnid_age(birth, today, out @out); }

        public static Status cnid_name_compare(byte[] a, UIntPtr a_len, byte[] b, UIntPtr b_len)
        { return Late.cnid_name_compare(a, a_len, b, b_len); }

        public static Status cnid_card_compare_name(
            byte[] card, UIntPtr card_size, byte[] name, UIntPtr len)
        { return Late.cnid_card_compare_name(card, card_size, name, len); }

        public static Status cnid_number_compare(byte[] a, UIntPtr a_len, byte[] b, UIntPtr b_len)
        { return Late.cnid_number_compare(a, a_len, b, b_len); }

        public static Status cnid_card_compare_number(
            byte[] card, UIntPtr card_size, byte[] number, UIntPtr len)
        { return Late.cnid_card_compare_number(card, card_size, number, len); }

        public static Status cnid_card_numbers(
            byte[] card, UIntPtr card_size, byte[] buf, UIntPtr cap, out UIntPtr needed)
        { return Late.cnid_card_numbers(card, card_size, buf, cap, out needed); }

        public static Status cnid_card_format(
            byte[] card, UIntPtr card_size, PrintedForm form, byte[] buf, UIntPtr cap,
            out UIntPtr needed)
        { return Late.cnid_card_format(card, card_size, form, buf, cap, out needed); }

        public static Status cnid_card_kind_name(
            CardKind kind, Lang lang, byte[] buf, UIntPtr cap, out UIntPtr needed)
        { return Late.cnid_card_kind_name(kind, lang, buf, cap, out needed); }

        public static Status cnid_card_kind_code(
            CardKind kind, CodeScheme scheme, byte[] buf, UIntPtr cap, out UIntPtr needed)
        { return Late.cnid_card_kind_code(kind, scheme, buf, cap, out needed); }

        public static Status cnid_name_key(
            byte[] name, UIntPtr len, byte[] buf, UIntPtr cap, out UIntPtr needed)
        { return Late.cnid_name_key(name, len, buf, cap, out needed); }

        public static Status cnid_name_surname(
            byte[] name, UIntPtr len, byte[] buf, UIntPtr cap, out UIntPtr needed)
        { return Late.cnid_name_surname(name, len, buf, cap, out needed); }

        public static Status cnid_name_given(
            byte[] name, UIntPtr len, byte[] buf, UIntPtr cap, out UIntPtr needed)
        { return Late.cnid_name_given(name, len, buf, cap, out needed); }

        public static Status cnid_name_mask(
            byte[] name, UIntPtr len, byte[] buf, UIntPtr cap, out UIntPtr needed)
        { return Late.cnid_name_mask(name, len, buf, cap, out needed); }

        public static Status cnid_number_mask(
            byte[] number, UIntPtr len, byte[] buf, UIntPtr cap, out UIntPtr needed)
        { return Late.cnid_number_mask(number, len, buf, cap, out needed); }

        public static Status cnid_text_encode(
            byte[] s, UIntPtr len, TextEncoding encoding, TextFlags flags, byte[] buf, UIntPtr cap,
            out UIntPtr needed)
        { return Late.cnid_text_encode(s, len, encoding, flags, buf, cap, out needed); }

        public static Status cnid_text_decode(
            byte[] data, UIntPtr len, TextEncoding encoding, TextFlags flags, byte[] buf,
            UIntPtr cap, out UIntPtr needed)
        { return Late.cnid_text_decode(data, len, encoding, flags, buf, cap, out needed); }

        public static Status cnid_reader_list(
            ListFlags flags, byte[] buf, UIntPtr cap, out UIntPtr needed)
        { return Late.cnid_reader_list(flags, buf, cap, out needed); }

        public static Status cnid_reader_open(byte[] address, out ReaderHandle @out)
        { return Late.cnid_reader_open(address, out @out); }

        public static Status cnid_reader_open_callbacks(
            cnid_write_fn write, cnid_read_fn read, IntPtr context, byte[] options,
            out ReaderHandle @out)
        { return Late.cnid_reader_open_callbacks(write, read, context, options, out @out); }

        public static Status cnid_reader_read(
            ReaderHandle reader, ReadFlags flags, uint timeout_ms, byte[] card, UIntPtr card_size,
            byte[] chip, UIntPtr chip_size)
        { return Late.cnid_reader_read(reader, flags, timeout_ms, card, card_size, chip, chip_size); }

        public static Status cnid_reader_wait_lifted(ReaderHandle reader, uint timeout_ms)
        { return Late.cnid_reader_wait_lifted(reader, timeout_ms); }

        public static Status cnid_reader_cancel(ReaderHandle reader)
        { return Late.cnid_reader_cancel(reader); }

        public static void cnid_reader_close(IntPtr reader)
        { Late.cnid_reader_close(reader); }

        public static Status cnid_reader_set_trace(
            ReaderHandle reader, cnid_trace_fn trace, IntPtr context)
        { return Late.cnid_reader_set_trace(reader, trace, context); }

        public static Status cnid_reader_sam_status(ReaderHandle reader)
        { return Late.cnid_reader_sam_status(reader); }

        public static Status cnid_reader_sam_id(
            ReaderHandle reader, byte[] buf, UIntPtr cap, out UIntPtr needed)
        { return Late.cnid_reader_sam_id(reader, buf, cap, out needed); }

        public static Status cnid_reader_chip_serial(
            ReaderHandle reader, byte[] buf, UIntPtr cap, out UIntPtr needed)
        { return Late.cnid_reader_chip_serial(reader, buf, cap, out needed); }

        public static Status cnid_sim_place(ReaderHandle reader, byte[] chip, UIntPtr chip_size)
        { return Late.cnid_sim_place(reader, chip, chip_size); }

        public static Status cnid_sim_lift(ReaderHandle reader)
        { return Late.cnid_sim_lift(reader); }

        public static Status cnid_chip_specimen(CardKind kind, byte[] @out, UIntPtr out_size)
        { return Late.cnid_chip_specimen(kind, @out, out_size); }

        public static Status cnid_dump_parse(
            byte[] data, UIntPtr len, byte[] @out, UIntPtr out_size)
        { return Late.cnid_dump_parse(data, len, @out, out_size); }

        public static Status cnid_fingerprint_parse(
            byte[] data, UIntPtr len, uint index, byte[] @out, UIntPtr out_size)
        { return Late.cnid_fingerprint_parse(data, len, index, @out, out_size); }

        public static Status cnid_appended_address_parse(
            byte[] data, UIntPtr len, uint index, byte[] buf, UIntPtr cap, out UIntPtr needed)
        { return Late.cnid_appended_address_parse(data, len, index, buf, cap, out needed); }

        public static Status cnid_management_parse(
            byte[] data, UIntPtr len, byte[] @out, UIntPtr out_size)
        { return Late.cnid_management_parse(data, len, @out, out_size); }

        public static Status cnid_photo_decode(
            byte[] wlt, UIntPtr len, byte[] library, int save, DecoderFlags flags, byte[] pixels,
            UIntPtr cap)
        { return Late.cnid_photo_decode(wlt, len, library, save, flags, pixels, cap); }

        public static Status cnid_photo_decode_callback(
            byte[] wlt, UIntPtr len, cnid_unpack_fn unpack, IntPtr context, DecoderFlags flags,
            byte[] pixels, UIntPtr cap)
        { return Late.cnid_photo_decode_callback(wlt, len, unpack, context, flags, pixels, cap); }

        public static Status cnid_photo_bmp(byte[] pixels, UIntPtr len, byte[] bmp, UIntPtr cap)
        { return Late.cnid_photo_bmp(pixels, len, bmp, cap); }

        public static Status cnid_sam_build(
            byte command, byte parameter, byte[] data, UIntPtr len, byte[] buf, UIntPtr cap,
            out UIntPtr needed)
        { return Late.cnid_sam_build(command, parameter, data, len, buf, cap, out needed); }

        public static Status cnid_sam_parse(
            byte[] data, UIntPtr len, byte[] @out, UIntPtr out_size)
        { return Late.cnid_sam_parse(data, len, @out, out_size); }
    }

    // Mono looks for an import as it compiles the method that calls it, which is before that method's
    // static constructor runs. These methods are compiled only after Native's has run.
    internal static class Late
    {
        [MethodImpl(MethodImplOptions.NoInlining)]
        public static IntPtr cnid_version()
        { return Imports.cnid_version(); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static IntPtr cnid_status_name(Status status)
        { return Imports.cnid_status_name(status); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static IntPtr cnid_status_message(Status status, Lang lang)
        { return Imports.cnid_status_message(status, lang); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static int cnid_status_is_temporary(Status status)
        { return Imports.cnid_status_is_temporary(status); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static IntPtr cnid_warning_name(Warnings warning)
        { return Imports.cnid_warning_name(warning); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static IntPtr cnid_warning_message(Warnings warning, Lang lang)
        { return Imports.cnid_warning_message(warning, lang); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_last_error(
            Lang lang, byte[] buf, UIntPtr cap, out UIntPtr needed)
        { return Imports.cnid_last_error(lang, buf, cap, out needed); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static int cnid_last_sam_byte()
        { return Imports.cnid_last_sam_byte(); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static void cnid_wipe(byte[] memory, UIntPtr size)
        { Imports.cnid_wipe(memory, size); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_card_parse(
            byte[] text, UIntPtr len, byte[] @out, UIntPtr out_size)
        { return Imports.cnid_card_parse(text, len, @out, out_size); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_card_encode(
            byte[] card, UIntPtr card_size, byte[] text, UIntPtr len)
        { return Imports.cnid_card_encode(card, card_size, text, len); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_card_json(
            byte[] card, UIntPtr card_size, byte[] buf, UIntPtr cap, out UIntPtr needed)
        { return Imports.cnid_card_json(card, card_size, buf, cap, out needed); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_card_from_json(
            byte[] json, UIntPtr len, byte[] card, UIntPtr card_size)
        { return Imports.cnid_card_from_json(json, len, card, card_size); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_card_legacy(
            byte[] card, UIntPtr card_size, TextEncoding encoding, byte[] @out, UIntPtr out_size)
        { return Imports.cnid_card_legacy(card, card_size, encoding, @out, out_size); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_number_validate(byte[] s, UIntPtr len, CheckFlags flags)
        { return Imports.cnid_number_validate(s, len, flags); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_number_parse(
            byte[] s, UIntPtr len, CheckFlags flags, byte[] @out, UIntPtr out_size)
        { return Imports.cnid_number_parse(s, len, flags, @out, out_size); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_number_json(
            byte[] s, UIntPtr len, CheckFlags flags, byte[] buf, UIntPtr cap, out UIntPtr needed)
        { return Imports.cnid_number_json(s, len, flags, buf, cap, out needed); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_number_check_digit(byte[] body, UIntPtr len, byte[] @out)
        { return Imports.cnid_number_check_digit(body, len, @out); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_region_lookup(
            byte[] code, UIntPtr len, uint year, byte[] @out, UIntPtr out_size)
        { return Imports.cnid_region_lookup(code, len, year, @out, out_size); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_country_lookup(
            byte[] code, UIntPtr len, byte[] @out, UIntPtr out_size)
        { return Imports.cnid_country_lookup(code, len, @out, out_size); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_ethnicity_lookup(
            byte[] code, UIntPtr len, byte[] buf, UIntPtr cap, out UIntPtr needed)
        { return Imports.cnid_ethnicity_lookup(code, len, buf, cap, out needed); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_card_validity(
            byte[] card, UIntPtr card_size, cnid_date today, out Validity @out)
        { return Imports.cnid_card_validity(card, card_size, today, out @out); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_card_review(
            byte[] card, UIntPtr card_size, out ReviewNotes notes)
        { return Imports.cnid_card_review(card, card_size, out notes); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_age(cnid_date birth, cnid_date today, out uint @out)
        { return Imports.cnid_age(birth, today, out @out); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_name_compare(byte[] a, UIntPtr a_len, byte[] b, UIntPtr b_len)
        { return Imports.cnid_name_compare(a, a_len, b, b_len); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_card_compare_name(
            byte[] card, UIntPtr card_size, byte[] name, UIntPtr len)
        { return Imports.cnid_card_compare_name(card, card_size, name, len); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_number_compare(byte[] a, UIntPtr a_len, byte[] b, UIntPtr b_len)
        { return Imports.cnid_number_compare(a, a_len, b, b_len); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_card_compare_number(
            byte[] card, UIntPtr card_size, byte[] number, UIntPtr len)
        { return Imports.cnid_card_compare_number(card, card_size, number, len); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_card_numbers(
            byte[] card, UIntPtr card_size, byte[] buf, UIntPtr cap, out UIntPtr needed)
        { return Imports.cnid_card_numbers(card, card_size, buf, cap, out needed); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_card_format(
            byte[] card, UIntPtr card_size, PrintedForm form, byte[] buf, UIntPtr cap,
            out UIntPtr needed)
        { return Imports.cnid_card_format(card, card_size, form, buf, cap, out needed); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_card_kind_name(
            CardKind kind, Lang lang, byte[] buf, UIntPtr cap, out UIntPtr needed)
        { return Imports.cnid_card_kind_name(kind, lang, buf, cap, out needed); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_card_kind_code(
            CardKind kind, CodeScheme scheme, byte[] buf, UIntPtr cap, out UIntPtr needed)
        { return Imports.cnid_card_kind_code(kind, scheme, buf, cap, out needed); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_name_key(
            byte[] name, UIntPtr len, byte[] buf, UIntPtr cap, out UIntPtr needed)
        { return Imports.cnid_name_key(name, len, buf, cap, out needed); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_name_surname(
            byte[] name, UIntPtr len, byte[] buf, UIntPtr cap, out UIntPtr needed)
        { return Imports.cnid_name_surname(name, len, buf, cap, out needed); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_name_given(
            byte[] name, UIntPtr len, byte[] buf, UIntPtr cap, out UIntPtr needed)
        { return Imports.cnid_name_given(name, len, buf, cap, out needed); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_name_mask(
            byte[] name, UIntPtr len, byte[] buf, UIntPtr cap, out UIntPtr needed)
        { return Imports.cnid_name_mask(name, len, buf, cap, out needed); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_number_mask(
            byte[] number, UIntPtr len, byte[] buf, UIntPtr cap, out UIntPtr needed)
        { return Imports.cnid_number_mask(number, len, buf, cap, out needed); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_text_encode(
            byte[] s, UIntPtr len, TextEncoding encoding, TextFlags flags, byte[] buf, UIntPtr cap,
            out UIntPtr needed)
        { return Imports.cnid_text_encode(s, len, encoding, flags, buf, cap, out needed); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_text_decode(
            byte[] data, UIntPtr len, TextEncoding encoding, TextFlags flags, byte[] buf,
            UIntPtr cap, out UIntPtr needed)
        { return Imports.cnid_text_decode(data, len, encoding, flags, buf, cap, out needed); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_reader_list(
            ListFlags flags, byte[] buf, UIntPtr cap, out UIntPtr needed)
        { return Imports.cnid_reader_list(flags, buf, cap, out needed); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_reader_open(byte[] address, out ReaderHandle @out)
        { return Imports.cnid_reader_open(address, out @out); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_reader_open_callbacks(
            cnid_write_fn write, cnid_read_fn read, IntPtr context, byte[] options,
            out ReaderHandle @out)
        { return Imports.cnid_reader_open_callbacks(write, read, context, options, out @out); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_reader_read(
            ReaderHandle reader, ReadFlags flags, uint timeout_ms, byte[] card, UIntPtr card_size,
            byte[] chip, UIntPtr chip_size)
        { return Imports.cnid_reader_read(reader, flags, timeout_ms, card, card_size, chip, chip_size); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_reader_wait_lifted(ReaderHandle reader, uint timeout_ms)
        { return Imports.cnid_reader_wait_lifted(reader, timeout_ms); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_reader_cancel(ReaderHandle reader)
        { return Imports.cnid_reader_cancel(reader); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static void cnid_reader_close(IntPtr reader)
        { Imports.cnid_reader_close(reader); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_reader_set_trace(
            ReaderHandle reader, cnid_trace_fn trace, IntPtr context)
        { return Imports.cnid_reader_set_trace(reader, trace, context); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_reader_sam_status(ReaderHandle reader)
        { return Imports.cnid_reader_sam_status(reader); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_reader_sam_id(
            ReaderHandle reader, byte[] buf, UIntPtr cap, out UIntPtr needed)
        { return Imports.cnid_reader_sam_id(reader, buf, cap, out needed); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_reader_chip_serial(
            ReaderHandle reader, byte[] buf, UIntPtr cap, out UIntPtr needed)
        { return Imports.cnid_reader_chip_serial(reader, buf, cap, out needed); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_sim_place(ReaderHandle reader, byte[] chip, UIntPtr chip_size)
        { return Imports.cnid_sim_place(reader, chip, chip_size); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_sim_lift(ReaderHandle reader)
        { return Imports.cnid_sim_lift(reader); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_chip_specimen(CardKind kind, byte[] @out, UIntPtr out_size)
        { return Imports.cnid_chip_specimen(kind, @out, out_size); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_dump_parse(
            byte[] data, UIntPtr len, byte[] @out, UIntPtr out_size)
        { return Imports.cnid_dump_parse(data, len, @out, out_size); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_fingerprint_parse(
            byte[] data, UIntPtr len, uint index, byte[] @out, UIntPtr out_size)
        { return Imports.cnid_fingerprint_parse(data, len, index, @out, out_size); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_appended_address_parse(
            byte[] data, UIntPtr len, uint index, byte[] buf, UIntPtr cap, out UIntPtr needed)
        { return Imports.cnid_appended_address_parse(data, len, index, buf, cap, out needed); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_management_parse(
            byte[] data, UIntPtr len, byte[] @out, UIntPtr out_size)
        { return Imports.cnid_management_parse(data, len, @out, out_size); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_photo_decode(
            byte[] wlt, UIntPtr len, byte[] library, int save, DecoderFlags flags, byte[] pixels,
            UIntPtr cap)
        { return Imports.cnid_photo_decode(wlt, len, library, save, flags, pixels, cap); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_photo_decode_callback(
            byte[] wlt, UIntPtr len, cnid_unpack_fn unpack, IntPtr context, DecoderFlags flags,
            byte[] pixels, UIntPtr cap)
        { return Imports.cnid_photo_decode_callback(wlt, len, unpack, context, flags, pixels, cap); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_photo_bmp(byte[] pixels, UIntPtr len, byte[] bmp, UIntPtr cap)
        { return Imports.cnid_photo_bmp(pixels, len, bmp, cap); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_sam_build(
            byte command, byte parameter, byte[] data, UIntPtr len, byte[] buf, UIntPtr cap,
            out UIntPtr needed)
        { return Imports.cnid_sam_build(command, parameter, data, len, buf, cap, out needed); }

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static Status cnid_sam_parse(
            byte[] data, UIntPtr len, byte[] @out, UIntPtr out_size)
        { return Imports.cnid_sam_parse(data, len, @out, out_size); }
    }

    internal static class Imports
    {
        private const string Name = "cnid";
        // The default on 32-bit Windows is stdcall.
        private const CallingConvention Cdecl = CallingConvention.Cdecl;

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern IntPtr cnid_version();

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern IntPtr cnid_status_name(Status status);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern IntPtr cnid_status_message(Status status, Lang lang);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern int cnid_status_is_temporary(Status status);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern IntPtr cnid_warning_name(Warnings warning);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern IntPtr cnid_warning_message(Warnings warning, Lang lang);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_last_error(
            Lang lang, byte[] buf, UIntPtr cap, out UIntPtr needed);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern int cnid_last_sam_byte();

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern void cnid_wipe(byte[] memory, UIntPtr size);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_card_parse(
            byte[] text, UIntPtr len, byte[] @out, UIntPtr out_size);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_card_encode(
            byte[] card, UIntPtr card_size, byte[] text, UIntPtr len);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_card_json(
            byte[] card, UIntPtr card_size, byte[] buf, UIntPtr cap, out UIntPtr needed);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_card_from_json(
            byte[] json, UIntPtr len, byte[] card, UIntPtr card_size);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_card_legacy(
            byte[] card, UIntPtr card_size, TextEncoding encoding, byte[] @out, UIntPtr out_size);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_number_validate(byte[] s, UIntPtr len, CheckFlags flags);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_number_parse(
            byte[] s, UIntPtr len, CheckFlags flags, byte[] @out, UIntPtr out_size);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_number_json(
            byte[] s, UIntPtr len, CheckFlags flags, byte[] buf, UIntPtr cap, out UIntPtr needed);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_number_check_digit(byte[] body, UIntPtr len, byte[] @out);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_region_lookup(
            byte[] code, UIntPtr len, uint year, byte[] @out, UIntPtr out_size);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_country_lookup(
            byte[] code, UIntPtr len, byte[] @out, UIntPtr out_size);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_ethnicity_lookup(
            byte[] code, UIntPtr len, byte[] buf, UIntPtr cap, out UIntPtr needed);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_card_validity(
            byte[] card, UIntPtr card_size, cnid_date today, out Validity @out);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_card_review(
            byte[] card, UIntPtr card_size, out ReviewNotes notes);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_age(cnid_date birth, cnid_date today, out uint @out);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_name_compare(
            byte[] a, UIntPtr a_len, byte[] b, UIntPtr b_len);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_card_compare_name(
            byte[] card, UIntPtr card_size, byte[] name, UIntPtr len);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_number_compare(
            byte[] a, UIntPtr a_len, byte[] b, UIntPtr b_len);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_card_compare_number(
            byte[] card, UIntPtr card_size, byte[] number, UIntPtr len);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_card_numbers(
            byte[] card, UIntPtr card_size, byte[] buf, UIntPtr cap, out UIntPtr needed);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_card_format(
            byte[] card, UIntPtr card_size, PrintedForm form, byte[] buf, UIntPtr cap,
            out UIntPtr needed);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_card_kind_name(
            CardKind kind, Lang lang, byte[] buf, UIntPtr cap, out UIntPtr needed);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_card_kind_code(
            CardKind kind, CodeScheme scheme, byte[] buf, UIntPtr cap, out UIntPtr needed);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_name_key(
            byte[] name, UIntPtr len, byte[] buf, UIntPtr cap, out UIntPtr needed);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_name_surname(
            byte[] name, UIntPtr len, byte[] buf, UIntPtr cap, out UIntPtr needed);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_name_given(
            byte[] name, UIntPtr len, byte[] buf, UIntPtr cap, out UIntPtr needed);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_name_mask(
            byte[] name, UIntPtr len, byte[] buf, UIntPtr cap, out UIntPtr needed);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_number_mask(
            byte[] number, UIntPtr len, byte[] buf, UIntPtr cap, out UIntPtr needed);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_text_encode(
            byte[] s, UIntPtr len, TextEncoding encoding, TextFlags flags, byte[] buf, UIntPtr cap,
            out UIntPtr needed);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_text_decode(
            byte[] data, UIntPtr len, TextEncoding encoding, TextFlags flags, byte[] buf,
            UIntPtr cap, out UIntPtr needed);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_reader_list(
            ListFlags flags, byte[] buf, UIntPtr cap, out UIntPtr needed);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_reader_open(byte[] address, out ReaderHandle @out);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_reader_open_callbacks(
            cnid_write_fn write, cnid_read_fn read, IntPtr context, byte[] options,
            out ReaderHandle @out);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_reader_read(
            ReaderHandle reader, ReadFlags flags, uint timeout_ms, byte[] card, UIntPtr card_size,
            byte[] chip, UIntPtr chip_size);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_reader_wait_lifted(ReaderHandle reader, uint timeout_ms);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_reader_cancel(ReaderHandle reader);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern void cnid_reader_close(IntPtr reader);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_reader_set_trace(
            ReaderHandle reader, cnid_trace_fn trace, IntPtr context);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_reader_sam_status(ReaderHandle reader);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_reader_sam_id(
            ReaderHandle reader, byte[] buf, UIntPtr cap, out UIntPtr needed);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_reader_chip_serial(
            ReaderHandle reader, byte[] buf, UIntPtr cap, out UIntPtr needed);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_sim_place(
            ReaderHandle reader, byte[] chip, UIntPtr chip_size);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_sim_lift(ReaderHandle reader);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_chip_specimen(
            CardKind kind, byte[] @out, UIntPtr out_size);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_dump_parse(
            byte[] data, UIntPtr len, byte[] @out, UIntPtr out_size);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_fingerprint_parse(
            byte[] data, UIntPtr len, uint index, byte[] @out, UIntPtr out_size);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_appended_address_parse(
            byte[] data, UIntPtr len, uint index, byte[] buf, UIntPtr cap, out UIntPtr needed);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_management_parse(
            byte[] data, UIntPtr len, byte[] @out, UIntPtr out_size);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_photo_decode(
            byte[] wlt, UIntPtr len, byte[] library, int save, DecoderFlags flags, byte[] pixels,
            UIntPtr cap);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_photo_decode_callback(
            byte[] wlt, UIntPtr len, cnid_unpack_fn unpack, IntPtr context, DecoderFlags flags,
            byte[] pixels, UIntPtr cap);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_photo_bmp(
            byte[] pixels, UIntPtr len, byte[] bmp, UIntPtr cap);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_sam_build(
            byte command, byte parameter, byte[] data, UIntPtr len, byte[] buf, UIntPtr cap,
            out UIntPtr needed);

        [DllImport(Name, CallingConvention = Cdecl)]
        public static extern Status cnid_sam_parse(
            byte[] data, UIntPtr len, byte[] @out, UIntPtr out_size);
    }
}
