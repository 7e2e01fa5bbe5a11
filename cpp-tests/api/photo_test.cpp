#include <cstdlib>
#include <filesystem>
#include <future>

#include "checks.hpp"
#include "cnid.hpp"

namespace fs = std::filesystem;

// The test decoders write each pixel as its row, its column, and byte 6 of the photo. Byte 7 is
// the code that they fail with.
class Photo : public testing::Test {
protected:
    cnid_status decode(const char *library, int32_t save = 0, uint32_t flags = 0) {
        pixels.assign(CNID_PHOTO_PIXELS_SIZE, 0xA5);
        return cnid_photo_decode(wlt.data(), wlt.size(), library, save, flags, pixels.data(),
                                 pixels.size());
    }
    cnid_status decode(cnid_unpack_fn unpack) {
        return cnid_photo_decode_callback(wlt.data(), wlt.size(), unpack, this,
                                          CNID_DECODER_TOP_DOWN, pixels.data(), pixels.size());
    }
    Bytes pixel(size_t x, size_t y) const {
        return slice(pixels, 3 * (y * CNID_PHOTO_WIDTH + x), 3);
    }

    const char *decoder = FAKES_DIR "/libunpack.so";
    Bytes wlt = from_hex("57 4C 66 00 7E 00 C8") + Bytes(1017);
    Bytes pixels = Bytes(CNID_PHOTO_PIXELS_SIZE);
};

TEST_F(Photo, ComesOutAsRgbWithTheTopRowFirst) {
    ASSERT_STATUS(decode(decoder), CNID_OK);
    EXPECT_EQ(pixel(5, 0), (Bytes{125, 5, 200}));
    ASSERT_STATUS(decode(decoder, 42, CNID_DECODER_BGR | CNID_DECODER_TOP_DOWN), CNID_OK);
    EXPECT_EQ(pixel(101, 125), (Bytes{200, 101, 125}));
}

TEST_F(Photo, AsABmp) {
    ASSERT_STATUS(decode(decoder), CNID_OK);
    Bytes bmp(CNID_PHOTO_BMP_SIZE);
    ASSERT_STATUS(cnid_photo_bmp(pixels.data(), pixels.size(), bmp.data(), bmp.size()), CNID_OK);
    EXPECT_EQ(slice(bmp, 0, 38), from_hex("424D CE970000 00000000 36000000 28000000 66000000 "
                                          "7E000000 0100 1800 00000000 98970000"));
    // The end of the second row from the bottom: blue first, then two bytes of padding.
    EXPECT_EQ(slice(bmp, 54 + 308 + 303, 5), (Bytes{200, 101, 1, 0, 0}));
    EXPECT_STATUS(cnid_photo_bmp(pixels.data(), pixels.size(), bmp.data(), bmp.size() - 1),
                  CNID_ERR_BUFFER_TOO_SMALL);
    EXPECT_STATUS(cnid_photo_bmp(wlt.data(), wlt.size(), bmp.data(), bmp.size()),
                  CNID_ERR_ARGUMENT);
}

static int32_t copy_one_pixel(void *, uint8_t *wlt, uint8_t *pixels) {
    std::memcpy(pixels, wlt, 3);
    return 1;
}

static int32_t write_nothing(void *, uint8_t *, uint8_t *) { return 1; }

TEST_F(Photo, ThroughACallback) {
    EXPECT_STATUS(decode(copy_one_pixel), CNID_OK);
    EXPECT_EQ(pixel(0, 0), (Bytes{'W', 'L', 102}));
}

TEST_F(Photo, IsNeverMadeUp) {
    EXPECT_STATUS(decode(decoder, 1), CNID_ERR_DECODER);
    EXPECT_EQ(pixels, Bytes(CNID_PHOTO_PIXELS_SIZE));
    EXPECT_STATUS(decode(write_nothing), CNID_ERR_DECODER);
    const cnid_unpack_fn no_callback = nullptr;
    EXPECT_STATUS(decode(no_callback), CNID_ERR_NULL);
    EXPECT_STATUS(decode(nullptr, 0), CNID_ERR_NULL);
    EXPECT_STATUS(decode(FAKES_DIR "/libsdtapi.so"), CNID_ERR_LIBRARY);
    EXPECT_CONTAINS(last_error(), "(unpack)");
    EXPECT_STATUS(decode(decoder, 0, 0x10), CNID_ERR_ARGUMENT);
    wlt[0] = 0;
    EXPECT_STATUS(decode(decoder), CNID_ERR_CHIP_FILE);
}

TEST_F(Photo, ACallbackCannotBeIsolated) {
    EXPECT_STATUS(cnid_photo_decode_callback(wlt.data(), wlt.size(), copy_one_pixel, nullptr,
                                             CNID_DECODER_ISOLATED, pixels.data(), pixels.size()),
                  CNID_ERR_ARGUMENT);
}

TEST_F(Photo, OfASpecimenIsAGreyFigureOnceTheLibraryHasLoaded) {
    const cnid::bytes photo = cnid::chip_specimen(CNID_CARD_RESIDENT)->photo();
    wlt.assign(photo.begin(), photo.end());
    // The stand-in would fail with this `save`, and no flag turns the figure over.
    for (uint32_t order : {0u, CNID_DECODER_TOP_DOWN}) {
        ASSERT_STATUS(decode(decoder, 1, order), CNID_OK);
        EXPECT_EQ(pixel(51, 0), Bytes(3, 0xE0));
        EXPECT_EQ(pixel(51, 125), Bytes(3, 0xA0));
    }
    EXPECT_STATUS(decode(FAKES_DIR "/absent.so"), CNID_ERR_LIBRARY);
    EXPECT_STATUS(decode(FAKES_DIR "/libget_bmp.so"), CNID_ERR_LIBRARY);
    ASSERT_STATUS(decode(FAKES_DIR "/libget_bmp.so", 0, CNID_DECODER_FILES), CNID_OK);
    EXPECT_EQ(pixel(51, 125), Bytes(3, 0xA0));
}

TEST_F(Photo, ThroughTheCppNameOfUnpack) {
    ASSERT_STATUS(decode(FAKES_DIR "/libunpack_cpp.so"), CNID_OK);
    EXPECT_EQ(pixel(5, 0), (Bytes{125, 5, 200}));
}

TEST_F(Photo, WithoutALicenceSaysWhereTheDecoderLooks) {
    wlt[7] = static_cast<uint8_t>(-22);
    EXPECT_STATUS(decode(decoder), CNID_ERR_DECODER);
    for (uint32_t lang : {CNID_LANG_EN, CNID_LANG_ZH}) {
        EXPECT_CONTAINS(last_error(lang), "license.dat");
        EXPECT_CONTAINS(last_error(lang), fs::current_path().string());
    }
}

// The temporary folder is the test's own, so that whatever a call leaves there is seen.
class PhotoFiles : public Photo {
protected:
    void SetUp() override {
        std::string name = (usual / "相片 XXXXXX").string();
        ASSERT_NE(mkdtemp(name.data()), nullptr);
        temporary = name;
        setenv("TMPDIR", temporary.c_str(), 1);
    }
    void TearDown() override {
        setenv("TMPDIR", usual.c_str(), 1);
        EXPECT_EQ(fs::current_path(), current);
        EXPECT_TRUE(fs::is_empty(temporary));
        fs::remove_all(temporary);
    }
    cnid_status convert(int32_t save = 0) { return decode(get_bmp, save, CNID_DECODER_FILES); }
    // Bytes 8 to 12 of the photo make the decoder change a word of its file.
    cnid_status convert_with_word(uint8_t offset, uint32_t word) {
        wlt[8] = offset;
        std::memcpy(&wlt[9], &word, sizeof word);
        return convert();
    }

    enum { CUT = 13, LINK = 14 };
    const char *get_bmp = FAKES_DIR "/libget_bmp.so";
    const char *dewlt = FAKES_DIR "/libdewlt.so";
    const fs::path usual = fs::temp_directory_path(), current = fs::current_path();
    fs::path temporary;
};

TEST_F(PhotoFiles, GiveThePixelsThatUnpackGives) {
    ASSERT_STATUS(decode(decoder, 0, CNID_DECODER_FILES), CNID_OK);
    const Bytes expected = pixels;
    for (const char *library : {get_bmp, dewlt}) {
        for (uint32_t order : {0u, CNID_DECODER_BGR | CNID_DECODER_TOP_DOWN}) {
            ASSERT_STATUS(decode(library, 0, CNID_DECODER_FILES | order), CNID_OK);
            EXPECT_EQ(pixels, expected);
        }
    }
}

TEST_F(PhotoFiles, AreRefusedWithoutTheFlag) {
    for (const char *library : {get_bmp, dewlt}) {
        EXPECT_STATUS(decode(library), CNID_ERR_LIBRARY);
        EXPECT_CONTAINS(last_error(), "CNID_DECODER_FILES");
        EXPECT_CONTAINS(last_error(CNID_LANG_ZH), "CNID_DECODER_FILES");
    }
}

TEST_F(PhotoFiles, MayHaveTheTopRowFirst) {
    ASSERT_STATUS(convert_with_word(22, static_cast<uint32_t>(-CNID_PHOTO_HEIGHT)), CNID_OK);
    EXPECT_EQ(pixel(5, 0), (Bytes{0, 5, 200}));
}

TEST_F(PhotoFiles, MustBeAWholePictureOfTheRightSize) {
    const std::pair<uint8_t, uint32_t> wrong[] = {
        {1, 0},  {10, 0},   {10, 53},         {10, 55},  {10, UINT32_MAX}, {14, 12}, {14, 108},
        {18, 0}, {18, 103}, {22, 0x80000000}, {22, 125}, {26, 0x80001},    {30, 1}};
    for (const auto &[offset, word] : wrong) {
        EXPECT_STATUS(convert_with_word(offset, word), CNID_ERR_DECODER) << +offset << " " << word;
        EXPECT_CONTAINS(last_error(), "102 by 126");
    }
    wlt[8] = 0;
    for (uint8_t cut : {1, 2, 3}) {
        wlt[CUT] = cut;
        EXPECT_STATUS(convert(), CNID_ERR_DECODER);
        EXPECT_CONTAINS(last_error(), cut == 3 ? "no BMP file" : "102 by 126");
        EXPECT_EQ(pixels, Bytes(CNID_PHOTO_PIXELS_SIZE));
    }
}

TEST_F(PhotoFiles, WithoutALicenceSayWhereTheDecoderLooks) {
    wlt[7] = static_cast<uint8_t>(-5);
    EXPECT_STATUS(convert(), CNID_ERR_DECODER);
    EXPECT_CONTAINS(last_error(), "Termb.Lic in the folder C:\\");
    wlt[7] = static_cast<uint8_t>(-1);
    EXPECT_STATUS(decode(dewlt, 0, CNID_DECODER_FILES), CNID_ERR_DECODER);
    EXPECT_CONTAINS(last_error(), "0xFFFFFFFF");
}

TEST_F(PhotoFiles, TellGetBmpOfASerialReader) {
    wlt[LINK] = 2;
    EXPECT_STATUS(convert(), CNID_OK);
    wlt[LINK] = 1;
    EXPECT_STATUS(convert(), CNID_ERR_DECODER);
    EXPECT_CONTAINS(last_error(), "pass 1 as save");
    EXPECT_STATUS(convert(1), CNID_OK);
}

TEST_F(PhotoFiles, AvoidATemporaryFolderThatTheDecoderCannotOpen) {
    const fs::path deep = temporary / std::string(250, 'x');
    setenv("TMPDIR", deep.c_str(), 1);
    EXPECT_STATUS(convert(), CNID_ERR_DECODER);
    EXPECT_CONTAINS(last_error(), "temporary folder");
    fs::create_directory(deep);
    EXPECT_STATUS(convert(), CNID_OK);
    fs::remove(deep);
}

TEST_F(PhotoFiles, AreEachThreadsOwnThroughTheWrapper) {
    const auto keeps_its_own = [&](uint8_t mark) {
        Bytes own = wlt;
        own[6] = mark;
        for (int round = 0; round < 20; round++)
            EXPECT_EQ(cnid::photo_decode(own, get_bmp, 0, CNID_DECODER_FILES)->at(2), mark);
    };
    auto other = std::async(std::launch::async, keeps_its_own, 1);
    keeps_its_own(2);
    other.get();
}
