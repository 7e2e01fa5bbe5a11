//! SAM frames, for programs that keep their own I/O loop.

use super::args::bytes;
use super::output::{bytes_out, struct_out};
use super::status_codes::cnid_status;
use super::structs::cnid_sam_reply;
use crate::Status;
use crate::chip::MAX_DUMP;
use crate::sam::{HEADER, build_request, parse_reply};

/// Builds a SAM request, for a program that keeps its own I/O loop. `data` is usually (NULL, 0).
/// The output is as for a string, but has no terminator.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_sam_build(
    command: u8,
    parameter: u8,
    data: *const u8,
    len: usize,
    buf: *mut u8,
    cap: usize,
    needed: *mut usize,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe {
        bytes_out(buf, cap, needed, 0, || {
            build_request(command, parameter, bytes(data, len, "data")?)
        })
    }
}

/// Finds the first reply in up to 1 MiB of received bytes, and checks its length and checksum.
/// CNID_ERR_INCOMPLETE asks for more bytes. cnid_dump_parse takes a read's whole reply.
///
/// Frames have no sequence number, so a late reply looks like the answer to your next request.
/// cnid_reader_open_callbacks guards against that; in your own loop, you must.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_sam_parse(
    data: *const u8,
    len: usize,
    out: *mut cnid_sam_reply,
    out_size: usize,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe {
        struct_out(out, out_size, |out| {
            let received = bytes(data, len, "data")?;
            if len > MAX_DUMP {
                return Err(Status::TooLong.of_length(len));
            }
            let reply = parse_reply(received)?;
            out.verdict = reply.verdict() as cnid_status;
            [out.sw1, out.sw2, out.sw3] = reply.status.map(u32::from);
            out.data_offset = (reply.frame.start + HEADER + reply.status.len()) as u32;
            out.data_len = reply.data.len() as u32;
            out.consumed = reply.frame.end as u32;
            Ok(())
        })
    }
}
