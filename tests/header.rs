//! The committed header and page of statuses are those that the source generates.

#[test]
fn the_header_is_current() {
    let generated = include_str!(concat!(env!("OUT_DIR"), "/cnid.h"));
    assert!(generated == include_str!("../include/cnid.h"), "run `make header`");
    assert!(generated.is_ascii(), "MSVC reads a header in the system's code page");
}

#[test]
fn the_page_of_statuses_is_current() {
    let generated = include_str!(concat!(env!("OUT_DIR"), "/statuses.md"));
    assert!(generated == include_str!("../docs/statuses.md"), "run `make header`");
}

#[test]
fn the_lossy_bits_are_unsigned_like_the_other_flags() {
    assert!(include_str!("../include/cnid.h").contains("#define CNID_LOSSY_VALID_TO 0x10u\n"));
}
